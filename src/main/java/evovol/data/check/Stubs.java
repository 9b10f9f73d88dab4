package evovol.data.check;

import evovol.market.Frequency;
import evovol.market.Quantity;
import evovol.market.Role;
import evovol.stats.Medians;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Joins a row that covers only a part of a day, week or month to the row that has the rest. */
final class Stubs extends RowCheck {
  /** The last so many rows are consulted, or in a file's first weeks the first so many. */
  private static final int ROWS_SEEN = 70;

  /** Fewer weekend rows among them are special sessions, and days of their own. */
  private static final int FEWEST_WEEKS = 3;

  /** No market trades a whole day on both Friday and Sunday, so a Sunday need not be very quiet. */
  private static final double SUNDAY_SHARE = 0.7;

  /** Some exchanges traded on Saturday mornings, with over half of a weekday's range. */
  private static final double SATURDAY_SHARE = 0.4;

  private final List<String> variances;
  private final VarianceForm form;

  Stubs(MarketRows rows, CheckLog log, List<String> variances, VarianceForm form) {
    super(rows, log);
    this.variances = variances;
    this.form = form;
  }

  /**
   * Joins the first hours of a week, dated Sunday, to the next row, and its last hours, dated
   * Saturday, to Friday. Says whether the last row is a Sunday that still awaits its Monday.
   */
  boolean joinWeekends() {
    int last = rows.size() - 1;
    int[] stubs = IntStream.rangeClosed(0, last).filter(t -> weekend(t) && isStub(t)).toArray();
    if (stubs.length == 0) {
      return false;
    }
    boolean waiting = stubs[stubs.length - 1] == last && is(DayOfWeek.SUNDAY, last);
    int joined = stubs.length - (waiting ? 1 : 0);
    String finding =
        "%s short row(s) of weekends from here on hold only the first hours of a Monday, or the last of a Friday."
            .formatted(joined);
    if (joined > 0 && repair(Check.STUB, stubs[0], finding)) {
      boolean[] gone = new boolean[rows.size()];
      for (int i = 0; i < joined; i++) {
        join(stubs[i], stubs[i] + (is(DayOfWeek.SUNDAY, stubs[i]) ? 1 : -1));
        gone[stubs[i]] = true;
      }
      rows.keep(t -> !gone[t]);
    }
    return waiting;
  }

  private boolean isStub(int t) {
    int end = Math.min(rows.size(), Math.max(t + 1, ROWS_SEEN));
    int first = Math.max(0, end - ROWS_SEEN);
    DayOfWeek day = rows.date(t).getDayOfWeek();
    double[] own =
        IntStream.range(first, end).filter(s -> is(day, s)).mapToDouble(this::size).toArray();
    double[] weekdays =
        IntStream.range(first, end).filter(s -> !weekend(s)).mapToDouble(this::size).toArray();
    double share = Medians.of(own) / Medians.of(weekdays);
    long fridays = IntStream.range(first, end).filter(s -> is(DayOfWeek.FRIDAY, s)).count();
    if (Arrays.stream(own).filter(Double::isFinite).count() < FEWEST_WEEKS) {
      return false;
    }
    return day == DayOfWeek.SUNDAY
        ? share < SUNDAY_SHARE && 2 * fridays > own.length
        : share < SATURDAY_SHARE && t > 0 && is(DayOfWeek.FRIDAY, t - 1);
  }

  /** How far the price went on a row, by the best measure that the file has. */
  private double size(int t) {
    if (rows.has(Role.HIGH) && rows.has(Role.LOW)) {
      return high[t] / low[t] - 1;
    }
    if (rows.has(Role.RV)) {
      return Math.sqrt(form.variance(rv[t], 1));
    }
    return rows.has(Role.CLOSE)
        ? Math.abs(close[t] / close[Math.max(0, t - 1)] - 1)
        : Math.abs(returns[t]);
  }

  /**
   * Sees that the last of some weekly, monthly or quarterly rows is a whole period. Where rows are
   * dated by their first day, a vendor may add the live day as a row of its own.
   */
  void finishLastPeriod(Frequency frequency) {
    int last = rows.size() - 1;
    boolean weekly = frequency == Frequency.WEEK;
    int months = 12 / frequency.perYear();
    LocalDate previous = rows.date(last - 1);
    LocalDate start =
        weekly
            ? previous.plusDays(1).with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY))
            : previous.withDayOfMonth(1);
    // Some vendors date a week by its Sunday, and after a holiday it may start on Tuesday.
    boolean datedByStart =
        frequency.startsOn(previous) || (weekly && previous.isBefore(start.plusDays(2)));
    LocalDate from = datedByStart ? start : previous;
    LocalDate next = weekly ? from.plusWeeks(1) : from.plusMonths(months);
    LocalDate end = datedByStart ? next.minusDays(weekly ? 2 : 1) : next;
    if (rows.date(last).isAfter(end)) {
      return;
    }
    long toCome =
        rows.date(last)
            .plusDays(1)
            .datesUntil(end.plusDays(1))
            .filter(day -> !Weekends.isWeekend(day))
            .count();
    // A month's last weekday may be a holiday, and so may the day on which its rows usually fall.
    boolean finished = toCome <= (weekly ? 0 : datedByStart ? 1 : 2);
    String noun = frequency.noun();
    if (!finished) {
      int first = datedByStart ? last - 1 : last;
      String finding = "the last %s is unfinished: it ends on %s.".formatted(noun, rows.date(last));
      if (repair(Check.UNFINISHED, first, finding)) {
        rows.keep(t -> t < first);
      }
    } else if (datedByStart) {
      String finding =
          "the last row is one day of the %s that starts on %s.".formatted(noun, previous);
      if (repair(Check.STUB, last, finding)) {
        join(last, last - 1);
        rows.keep(t -> t < last);
      }
    }
  }

  private boolean repair(Check check, int t, String finding) {
    return log.repair(check, rows.cell(rows.main(), t), finding);
  }

  private void join(int stub, int into) {
    for (String column : rows.columns().keySet()) {
      double[] values = rows.column(column);
      double earlier = values[Math.min(stub, into)];
      double later = values[Math.max(stub, into)];
      if (!Double.isNaN(earlier + later)) {
        values[into] = overBoth(column, earlier, later);
      } else if (Double.isNaN(values[into]) && isInput(column)) {
        values[into] = values[stub];
      }
    }
  }

  /** Whether a column says nothing of the row's own trading, so that any value of it will do. */
  private boolean isInput(String column) {
    return Role.named(column)
        .map(role -> role == Role.IV || role.quantity() == Quantity.RATE)
        .orElse(!variances.contains(column) && !column.equals(MarketRows.ADJUSTED));
  }

  /** A column's value over two rows. One that has no role is a level, as the close is. */
  private double overBoth(String column, double earlier, double later) {
    if (variances.contains(column)) {
      return form.isVolatility() ? StrictMath.hypot(earlier, later) : earlier + later;
    }
    return switch (Role.named(column).orElse(Role.CLOSE)) {
      case OPEN -> earlier;
      case HIGH, SPREAD_MAX -> Math.max(earlier, later);
      case LOW -> Math.min(earlier, later);
      case RETURN, VOLUME, TRADES, RQ -> earlier + later;
      default -> later;
    };
  }

  private boolean is(DayOfWeek day, int t) {
    return rows.date(t).getDayOfWeek() == day;
  }

  private boolean weekend(int t) {
    return Weekends.isWeekend(rows.date(t));
  }
}

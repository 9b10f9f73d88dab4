package evovol.data.check;

import evovol.market.Role;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.stream.IntStream;

/** Leaves out the weekend rows of a market that is closed then, and was filled to every day. */
public final class Weekends extends RowCheck {
  /** The most of its weekdays on which any exchange is closed. */
  private static final double HOLIDAY_SHARE = 0.08;

  private final double[] lastClose;

  Weekends(MarketRows rows, CheckLog log) {
    super(rows, log);
    lastClose = Numbers.previous(close);
  }

  public static boolean isWeekend(LocalDate day) {
    return day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
  }

  void leaveOut() {
    boolean[] filled = filled();
    int[] closed = IntStream.range(0, filled.length).filter(t -> filled[t]).toArray();
    if (closed.length == 0) {
      return;
    }
    Role shown = rows.has(Role.RETURN) ? Role.RETURN : rows.has(Role.CLOSE) ? Role.CLOSE : Role.RV;
    String finding =
        "nothing moves on %s row%s of weekends and holidays from here on: the market was closed."
            .formatted(closed.length, closed.length == 1 ? "" : "s");
    if (log.repair(Check.WEEKEND, rows.cell(shown, closed[0]), finding)) {
      rows.keep(t -> !filled[t]);
    }
  }

  /**
   * A weekend row was filled in if nothing moved on it, nor on most earlier rows of its day of the
   * week. If no date has been skipped either, holidays were filled in too: they are the idle
   * weekdays, provided that those are as rare as holidays.
   */
  private boolean[] filled() {
    int[] idleLessActive = new int[1 + DayOfWeek.SUNDAY.getValue()];
    boolean[] filled = new boolean[rows.size()];
    int weekdays = 0;
    int idleWeekdays = 0;
    for (int t = 0; t < rows.size() && rows.dated(); t++) {
      if (!comparable(t)) {
        continue;
      }
      DayOfWeek day = rows.date(t).getDayOfWeek();
      boolean idle = idle(t);
      idleLessActive[day.getValue()] += idle ? 1 : -1;
      // Where the week starts on Sunday, Friday is closed.
      boolean fridayOff =
          day == DayOfWeek.FRIDAY && idleLessActive[DayOfWeek.SUNDAY.getValue()] < 0;
      if (isWeekend(rows.date(t)) || fridayOff) {
        filled[t] = idle && idleLessActive[day.getValue()] > 0 && 2 * idleWeekdays <= weekdays;
      } else {
        weekdays++;
        idleWeekdays += idle ? 1 : 0;
        filled[t] =
            idle
                && idleLessActive[DayOfWeek.SATURDAY.getValue()] > 0
                && rows.days()[t] - rows.days()[0] == t
                && idleWeekdays <= 2 + HOLIDAY_SHARE * weekdays;
      }
    }
    return filled;
  }

  private boolean comparable(int t) {
    return !Double.isNaN(returns[t])
        || !Double.isNaN(close[t] + lastClose[t])
        || (t > 0 && !Double.isNaN(rv[t] + rv[t - 1]));
  }

  /** Each value is a zero, a gap or a copy of the one before. */
  private boolean idle(int t) {
    boolean priceStill = !(Math.abs(close[t] - lastClose[t]) > 0);
    boolean noReturn = !(Math.abs(returns[t]) > 0) || copied(returns, t);
    boolean noRange = !(high[t] > low[t]) || (copied(high, t) && copied(low, t));
    return priceStill && noReturn && noRange && (Double.isNaN(rv[t]) || copied(rv, t));
  }

  private static boolean copied(double[] values, int t) {
    return t > 0 && values[t] == values[t - 1];
  }
}

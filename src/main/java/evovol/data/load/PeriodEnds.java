package evovol.data.load;

import static java.time.temporal.TemporalAdjusters.lastDayOfMonth;
import static java.time.temporal.TemporalAdjusters.previous;
import static java.time.temporal.TemporalAdjusters.previousOrSame;

import evovol.data.check.Weekends;
import evovol.error.BadInputException;
import evovol.market.Frequency;
import evovol.table.Table;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * When the values of a joined series become known. Vendors date a week by its Monday and a month by
 * its first day, but its close or its mean is known only when it ends.
 */
final class PeriodEnds {
  /** The first rows decide, so that later ones cannot change how earlier ones are joined. */
  private static final int ROWS_SEEN = 20;

  private static final int FEWEST_ROWS = 3;

  private final Frequency mainFrequency;
  private final boolean tradesAtWeekends;

  /** For series that are joined to rows with these dates. */
  PeriodEnds(List<LocalDate> main) {
    mainFrequency = frequency(main);
    tradesAtWeekends = main.stream().limit(ROWS_SEEN).anyMatch(on(DayOfWeek.SATURDAY));
  }

  /**
   * The last day of each row's period, if the periods are longer than the main rows and are dated
   * by their first days. Otherwise empty, and each value is known on its own date.
   */
  Optional<List<LocalDate>> of(List<LocalDate> dates, Table table) {
    Frequency period = frequency(dates);
    if (period.perYear() >= mainFrequency.perYear()
        || !table.options().datedByStart().orElseGet(() -> areFirstDays(dates, period, table))) {
      return Optional.empty();
    }
    DayOfWeek usualStart =
        Stream.of(DayOfWeek.values())
            .filter(day -> mostly(dates, on(day)))
            .findFirst()
            .orElse(DayOfWeek.MONDAY);
    List<LocalDate> ends = new ArrayList<>();
    for (int row = 0; row < dates.size(); row++) {
      LocalDate date = dates.get(row);
      // A row inside the period before it, such as a vendor's live row, is not a period's start.
      boolean inside =
          row > 0 && date.isBefore(dates.get(row - 1).plusDays(182 / period.perYear()));
      LocalDate end = inside ? date : lastDay(date, period, usualStart);
      ends.add(row > 0 && end.isBefore(ends.get(row - 1)) ? ends.get(row - 1) : end);
    }
    return Optional.of(ends);
  }

  private static Frequency frequency(List<LocalDate> dates) {
    long[] days = dates.stream().limit(ROWS_SEEN).mapToLong(LocalDate::toEpochDay).toArray();
    return days.length <= FEWEST_ROWS ? Frequency.DAY : Frequency.ofDays(days);
  }

  /** Holidays move a few first days, so most rows decide. */
  private static boolean areFirstDays(List<LocalDate> dates, Frequency period, Table table) {
    if (period.perYear() > Frequency.MONTH.perYear() && mostly(dates, on(DayOfWeek.SUNDAY))) {
      throw new BadInputException(
          "%s has weeks dated by a Sunday, which may be their first day or their last. Set %s to start or end."
              .formatted(table.name(), table.options().spell("date.period")));
    }
    return mostly(dates, period::startsOn);
  }

  private LocalDate lastDay(LocalDate first, Frequency period, DayOfWeek usualStart) {
    LocalDate last;
    if (period.perYear() <= Frequency.MONTH.perYear()) {
      last = first.plusMonths(12 / period.perYear() - 1).with(lastDayOfMonth());
    } else {
      // After a holiday a week's first row comes late, and the week still ends when the others do.
      LocalDate start = first.with(previousOrSame(usualStart));
      last = start.plusWeeks(Frequency.WEEK.perYear() / period.perYear()).minusDays(1);
    }
    return Weekends.isWeekend(last) && !tradesAtWeekends
        ? last.with(previous(DayOfWeek.FRIDAY))
        : last;
  }

  private static Predicate<LocalDate> on(DayOfWeek day) {
    return date -> date.getDayOfWeek() == day;
  }

  private static boolean mostly(List<LocalDate> dates, Predicate<LocalDate> test) {
    return 2 * dates.stream().limit(ROWS_SEEN).filter(test).count()
        > Math.min(dates.size(), ROWS_SEEN);
  }
}

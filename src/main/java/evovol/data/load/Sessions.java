package evovol.data.load;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import evovol.config.Protocol;
import evovol.market.Frequency;
import evovol.market.MarketData;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * When a market trades next, from a calendar and from the days of the week that it started with.
 */
final class Sessions {
  /** No forecast is made from fewer rows, so these are known to every one. */
  private static final int ROWS_SEEN = Protocol.FEWEST_DAYS;

  /** Closures that Strata lacks: storms and days of mourning. */
  private static final Map<String, Set<LocalDate>> SHUT =
      Map.of("NYSE", dates("2012-10-29", "2025-01-09"), "USGS", dates("2004-06-11"));

  /** Strata lists it as a holiday, but the evening before nobody knew. */
  private static final LocalDate UNANNOUNCED = LocalDate.of(2001, 9, 11);

  private final Frequency frequency;
  private final Predicate<LocalDate> holiday;
  private final Set<DayOfWeek> week;

  /** Whether a row that spans a week or more bears the date of its start, and not of its end. */
  private final boolean datedByStart;

  Sessions(MarketData market, Predicate<LocalDate> holiday) {
    this.holiday = holiday;
    frequency = Frequency.ofYear(market.daysPerYear());
    List<LocalDate> first =
        Arrays.stream(market.days()).limit(ROWS_SEEN).mapToObj(LocalDate::ofEpochDay).toList();
    week = tradingWeek(first);
    datedByStart =
        !daily() && 2 * first.stream().filter(frequency::startsOn).count() > first.size();
  }

  /** The weekdays on which an exchange is shut. */
  static Predicate<LocalDate> holidays(String code) {
    HolidayCalendar calendar = HolidayCalendarId.of(code).resolve(ReferenceData.standard());
    Set<LocalDate> shut = SHUT.getOrDefault(code, Set.of());
    return date -> shut.contains(date) || (calendar.isHoliday(date) && !opens(code, date));
  }

  /** Bonds trade on a Good Friday that is the month's first Friday, when payrolls come out. */
  private static boolean opens(String code, LocalDate holiday) {
    return switch (code) {
      case "NYSE" -> holiday.equals(UNANNOUNCED);
      case "USGS" ->
          holiday.getYear() >= 1996
              && holiday.getMonth() == Month.APRIL
              && holiday.getDayOfWeek() == DayOfWeek.FRIDAY
              && holiday.getDayOfMonth() <= 7;
      default -> false;
    };
  }

  private static Set<LocalDate> dates(String... dates) {
    return Arrays.stream(dates).map(LocalDate::parse).collect(Collectors.toSet());
  }

  boolean daily() {
    return frequency == Frequency.DAY;
  }

  /** From an epoch day to that of the session after it. */
  long next(long day) {
    LocalDate date = LocalDate.ofEpochDay(day);
    LocalDate next =
        switch (frequency) {
          case DAY -> nextTradingDay(date);
          case WEEK, FORTNIGHT ->
              LocalDate.ofEpochDay(filedUnder(day))
                  .plusWeeks(Frequency.WEEK.perYear() / frequency.perYear());
          case MONTH, QUARTER -> monthsAfter(date, Frequency.MONTH.perYear() / frequency.perYear());
        };
    return next.toEpochDay();
  }

  /** The date to look a day's news up by: the start of its period, if the rows are so dated. */
  long filedUnder(long day) {
    if (!datedByStart) {
      return day;
    }
    LocalDate date = nextTradingDay(LocalDate.ofEpochDay(day - 1));
    LocalDate start =
        switch (frequency) {
          case DAY, FORTNIGHT -> date;
          case WEEK -> date.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
          case MONTH -> date.withDayOfMonth(1);
          case QUARTER -> date.with(IsoFields.DAY_OF_QUARTER, 1);
        };
    return start.toEpochDay();
  }

  private LocalDate nextTradingDay(LocalDate date) {
    LocalDate next = date.plusDays(1);
    while (!week.contains(next.getDayOfWeek()) || holiday.test(next)) {
      next = next.plusDays(1);
    }
    return next;
  }

  /** A row in the last week of a month stands for that month's end. */
  private LocalDate monthsAfter(LocalDate date, int months) {
    LocalDate later = date.plusMonths(months);
    if (date.lengthOfMonth() - date.getDayOfMonth() < DayOfWeek.values().length) {
      return later.with(TemporalAdjusters.lastDayOfMonth());
    }
    return datedByStart ? later.withDayOfMonth(1) : later;
  }

  /** Monday to Friday, unless the first rows often fall on another day. */
  private static Set<DayOfWeek> tradingWeek(List<LocalDate> first) {
    Map<DayOfWeek, Long> counts =
        first.stream()
            .collect(Collectors.groupingBy(LocalDate::getDayOfWeek, Collectors.counting()));
    counts.values().removeIf(count -> 12 * count < ROWS_SEEN);
    boolean weekends =
        counts.containsKey(DayOfWeek.SATURDAY) || counts.containsKey(DayOfWeek.SUNDAY);
    return weekends ? counts.keySet() : EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
  }
}

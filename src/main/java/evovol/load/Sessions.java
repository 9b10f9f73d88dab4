package evovol.load;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import evovol.config.Protocol;
import evovol.market.MarketData;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * When a market trades next, from a calendar and from the days of the week that it started with.
 */
final class Sessions {
  /** No forecast is made from fewer rows, so these are known to every one. */
  private static final int ROWS_SEEN = Protocol.FEWEST_DAYS;

  private static final int MOST_WEEKS = 53;
  private static final int MOST_MONTHS = 13;

  /** Strata lists it as a holiday, but the evening before nobody knew. */
  private static final LocalDate UNANNOUNCED = LocalDate.of(2001, 9, 11);

  private Sessions() {}

  /** The weekdays on which an exchange is shut. */
  static Predicate<LocalDate> holidays(String code) {
    HolidayCalendar calendar = HolidayCalendarId.of(code).resolve(ReferenceData.standard());
    return date -> calendar.isHoliday(date) && !(code.equals("NYSE") && date.equals(UNANNOUNCED));
  }

  /** From an epoch day to that of the session after it. */
  static LongUnaryOperator next(MarketData market, Predicate<LocalDate> holiday) {
    if (market.daysPerYear() <= MOST_MONTHS) {
      return day -> LocalDate.ofEpochDay(day + 1).plusMonths(1).toEpochDay() - 1;
    }
    if (market.daysPerYear() <= MOST_WEEKS) {
      return day -> day + DayOfWeek.values().length;
    }
    Set<DayOfWeek> week = tradingWeek(market.days());
    return day -> {
      LocalDate next = LocalDate.ofEpochDay(day + 1);
      while (!week.contains(next.getDayOfWeek()) || holiday.test(next)) {
        next = next.plusDays(1);
      }
      return next.toEpochDay();
    };
  }

  /** Monday to Friday, unless the first rows often fall on another day. */
  private static Set<DayOfWeek> tradingWeek(long[] days) {
    Map<DayOfWeek, Long> counts =
        Arrays.stream(days)
            .limit(ROWS_SEEN)
            .mapToObj(day -> LocalDate.ofEpochDay(day).getDayOfWeek())
            .collect(Collectors.groupingBy(day -> day, Collectors.counting()));
    counts.values().removeIf(count -> 12 * count < ROWS_SEEN);
    boolean weekends =
        counts.containsKey(DayOfWeek.SATURDAY) || counts.containsKey(DayOfWeek.SUNDAY);
    return weekends ? counts.keySet() : EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
  }
}

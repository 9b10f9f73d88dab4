package evovol.feature;

import java.time.LocalDate;
import java.util.Locale;

/** The functions of the last known date, written as in {@code weekday(date)}. */
public enum DatePart {
  /** Monday is 1 and Sunday is 7. */
  WEEKDAY,
  MONTH,
  /** Of the month. */
  DAY,
  /** The days of the month that come after it. */
  DAYS_LEFT,
  /** The days since that year's Western Easter Sunday, negative before it. */
  AFTER_EASTER;

  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(LocalDate date) {
    return switch (this) {
      case WEEKDAY -> date.getDayOfWeek().getValue();
      case MONTH -> date.getMonthValue();
      case DAY -> date.getDayOfMonth();
      case DAYS_LEFT -> date.lengthOfMonth() - date.getDayOfMonth();
      case AFTER_EASTER -> date.getDayOfYear() - easter(date.getYear()).getDayOfYear();
    };
  }

  /** The Gregorian computus, as in Meeus (1991). */
  private static LocalDate easter(int year) {
    int golden = year % 19;
    int century = year / 100;
    int moon = (19 * golden + century - century / 4 - (8 * century + 13) / 25 + 15) % 30;
    int toSunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - moon - year % 4) % 7;
    int weekBack = (golden + 11 * moon + 22 * toSunday) / 451;
    return LocalDate.of(year, 3, 22).plusDays(moon + toSunday - 7L * weekBack);
  }
}

package evovol.feature;

import java.time.LocalDate;
import java.util.Locale;

/** The functions of the last known date, written as in {@code weekday(date)}. */
public enum DatePart {
  /** Monday is 1 and Sunday is 7. */
  WEEKDAY,
  MONTH,
  /** Of the month. */
  DAY;

  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(LocalDate date) {
    return switch (this) {
      case WEEKDAY -> date.getDayOfWeek().getValue();
      case MONTH -> date.getMonthValue();
      case DAY -> date.getDayOfMonth();
    };
  }
}

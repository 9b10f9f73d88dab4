package evovol.model.features;

import evovol.market.History;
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

  double of(History known) {
    if (!known.dated()) {
      return Double.NaN;
    }
    LocalDate date = known.date(known.size() - 1);
    return switch (this) {
      case WEEKDAY -> date.getDayOfWeek().getValue();
      case MONTH -> date.getMonthValue();
      case DAY -> date.getDayOfMonth();
    };
  }
}

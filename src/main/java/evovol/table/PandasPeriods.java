package evovol.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.Temporal;
import java.util.List;

/**
 * pandas stores a period as its number, counted from the start of 1970.
 *
 * @param frequency as pandas names it: D, B, W-FRI, M, Q-DEC, Y-DEC, h, min or s
 */
record PandasPeriods(String frequency) {
  private static final LocalDate SUNDAY_BEFORE_1970 = LocalDate.of(1969, 12, 28);
  private static final YearMonth JANUARY_1970 = YearMonth.of(1970, 1);
  private static final String WEEKDAYS = "SUN MON TUE WED THU FRI SAT";
  private static final String MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC";

  /** The last day of a period, when its values are known; or the start of one within a day. */
  Temporal date(long number) {
    return switch (frequency.replaceAll("^\\d+|-.*", "")) {
      case "D" -> LocalDate.ofEpochDay(number);
      // Business day 0 is a Thursday.
      case "B" ->
          SUNDAY_BEFORE_1970
              .plusWeeks(Math.floorDiv(number + 3, 5))
              .plusDays(Math.floorMod(number + 3, 5) + 1L);
      case "W" -> SUNDAY_BEFORE_1970.plusWeeks(number).plusDays(end(WEEKDAYS));
      case "M" -> JANUARY_1970.plusMonths(number).atEndOfMonth();
      case "Q" -> JANUARY_1970.plusMonths(3 * number + end(MONTHS) - 9).atEndOfMonth();
      case "Y", "A" -> JANUARY_1970.plusMonths(12 * number + end(MONTHS)).atEndOfMonth();
      case "h", "H" -> LocalDate.EPOCH.atStartOfDay().plusHours(number);
      case "min", "T" -> LocalDate.EPOCH.atStartOfDay().plusMinutes(number);
      case "s", "S" -> LocalDate.EPOCH.atStartOfDay().plusSeconds(number);
      default -> throw new IllegalArgumentException("Periods of " + frequency);
    };
  }

  /** The place among these names of the weekday or the month that ends each period. */
  private int end(String names) {
    return List.of(names.split(" ")).indexOf(frequency.substring(frequency.indexOf('-') + 1));
  }
}

package evovol.feature;

import java.time.LocalDate;
import java.util.Arrays;

/** The dates of a market's rows. Without dates, rows count as successive days. */
record Dates(long[] days, boolean real) {
  LocalDate of(int row) {
    return LocalDate.ofEpochDay(days[row]);
  }

  /** The row of a date among the first {@code rows}; negative if the market was closed. */
  int rowOf(LocalDate date, int rows) {
    return Arrays.binarySearch(days, 0, rows, date.toEpochDay());
  }
}

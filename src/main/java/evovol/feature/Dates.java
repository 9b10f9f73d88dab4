package evovol.feature;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;

/**
 * The dates of a market's rows. Without dates, rows count as successive days. Months are counted
 * from that of the first row.
 */
final class Dates {
  private final long[] days;
  private final boolean real;

  /** The epoch day on which each month starts, up to the one after the last row's. */
  private final long[] monthStarts;

  /** For each day from the first month's start, its row; negative if the market was closed. */
  private final int[] rowByDay;

  Dates(long[] days, boolean real) {
    this.days = days;
    this.real = real;
    boolean calendar = real && days.length > 0;
    monthStarts = new long[calendar ? monthOf(days.length - 1) + 2 : 0];
    Arrays.setAll(monthStarts, m -> YearMonth.from(of(0)).plusMonths(m).atDay(1).toEpochDay());
    rowByDay = new int[calendar ? (int) (monthStarts[monthStarts.length - 1] - monthStarts[0]) : 0];
    Arrays.fill(rowByDay, -1);
    for (int row = 0; calendar && row < days.length; row++) {
      rowByDay[(int) (days[row] - monthStarts[0])] = row;
    }
  }

  long[] days() {
    return days;
  }

  boolean real() {
    return real;
  }

  LocalDate of(int row) {
    return LocalDate.ofEpochDay(days[row]);
  }

  int monthOf(int row) {
    LocalDate first = of(0);
    LocalDate date = of(row);
    return 12 * (date.getYear() - first.getYear()) + date.getMonthValue() - first.getMonthValue();
  }

  long startOf(int month) {
    return monthStarts[month];
  }

  int lengthOf(int month) {
    return (int) (monthStarts[month + 1] - monthStarts[month]);
  }

  /** The row of a day of a month, from 1; negative if there is no such day, or no row for it. */
  int rowOf(int month, int day) {
    return day < 1 || day > lengthOf(month)
        ? -1
        : rowByDay[(int) (monthStarts[month] - monthStarts[0]) + day - 1];
  }
}

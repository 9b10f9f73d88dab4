package evovol.table;

import static java.time.DayOfWeek.SUNDAY;

import java.util.List;
import java.util.stream.IntStream;

/** Gives two-digit years their centuries from the order of the rows: after 49 comes 50. */
final class Centuries {
  /** Rows that are further apart than this are in no order. */
  private static final int LONGEST_STEP_YEARS = 25;

  /** Spreadsheets take 30 for 1930. */
  private static final int FIRST_DOUBTFUL_YEAR = 2030;

  private static final int FEWEST_SUNDAYS = 10;

  private Centuries() {}

  /**
   * The dates, each within a few years of the row before, and ending by {@link
   * DateText#LAST_SHORT_YEAR}. In the wrong century a fifth of the trading days fall on Sundays,
   * which tells the 1930s from the 2030s. Dates in no order stay as they are.
   */
  static List<Stamp> inOrder(List<Stamp> stamps) {
    int[] years = stamps.stream().mapToInt(stamp -> stamp.date().getYear()).toArray();
    for (int row = 1; row < years.length; row++) {
      int step = Math.floorMod(years[row] - years[row - 1] + 50, 100) - 50;
      if (Math.abs(step) > LONGEST_STEP_YEARS) {
        return stamps;
      }
      years[row] = years[row - 1] + step;
    }
    int last = IntStream.of(years).max().orElseThrow();
    int shift = 100 * Math.floorDiv(DateText.LAST_SHORT_YEAR - last, 100);
    List<Stamp> latest = inYears(stamps, years, shift);
    if (last + shift < FIRST_DOUBTFUL_YEAR) {
      return latest;
    }
    List<Stamp> earlier = inYears(stamps, years, shift - 100);
    return DailyStamps.count(latest, SUNDAY) > FEWEST_SUNDAYS
            && DailyStamps.count(earlier, SUNDAY) == 0
        ? earlier
        : latest;
  }

  private static List<Stamp> inYears(List<Stamp> stamps, int[] years, int shift) {
    return IntStream.range(0, years.length)
        .mapToObj(row -> stamps.get(row).inYear(years[row] + shift))
        .toList();
  }
}

package evovol.feature;

import evovol.stats.Vectors;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * Learns a market's calendar from its own past: half days, other countries' holidays and option
 * expiries all recur, and no list of them is needed.
 *
 * <p>Each season finds the earlier days that are like today, and takes the value of x a given
 * number of rows after each. Their mean is shrunk towards zero as if some further values were zero.
 */
enum Seasons {
  /**
   * In each earlier year three days are like Monday 24 May: 24 May, the fourth Monday of May, and
   * its last Monday but one. A day that is alike in two ways counts twice.
   */
  YEARLY(12, 9),

  /** The days like the third Thursday of June are those of March, June, September and December. */
  QUARTERLY(3, 10);

  /** A day's place in its month is counted in three ways, each with five weeks of numbers. */
  private static final int PLACES = 35;

  private final int months;
  private final int zeros;

  Seasons(int months, int zeros) {
    this.months = months;
    this.zeros = zeros;
  }

  /** The mean on each row; missing where x is, and throughout if there are no dates. */
  double[] of(double[] x, int ahead, List<LocalDate> dates) {
    double[] means = Vectors.filled(x.length, Double.NaN);
    // For each month so far, the value of x that followed the day in each place.
    List<double[]> followed = new ArrayList<>();
    int[] month = new int[dates.size()];
    for (int row = 0; row < month.length; row++) {
      month[row] = (int) ChronoUnit.MONTHS.between(dates.get(0).withDayOfMonth(1), dates.get(row));
      while (followed.size() <= month[row]) {
        followed.add(Vectors.filled(3 * PLACES, Double.NaN));
      }
      if (row >= ahead) {
        for (int place : places(dates.get(row - ahead))) {
          followed.get(month[row - ahead])[place] = x[row];
        }
      }
      if (!Double.isNaN(x[row])) {
        means[row] = shrunkMean(followed, places(dates.get(row)));
      }
    }
    return means;
  }

  /** By the day of the month, and by the weekday and its count from the start and from the end. */
  private int[] places(LocalDate date) {
    int day = date.getDayOfMonth();
    int weekday = date.getDayOfWeek().getValue() - 1;
    int fromStart = PLACES + (day - 1) / 7 * 7 + weekday;
    int fromEnd = 2 * PLACES + (date.lengthOfMonth() - day) / 7 * 7 + weekday;
    return this == YEARLY ? new int[] {day, fromStart, fromEnd} : new int[] {fromStart};
  }

  private double shrunkMean(List<double[]> followed, int[] places) {
    double sum = 0;
    int count = 0;
    for (int month = followed.size() - 1 - months; month >= 0; month -= months) {
      for (int place : places) {
        double value = followed.get(month)[place];
        if (!Double.isNaN(value)) {
          sum += value;
          count++;
        }
      }
    }
    return sum / (count + zeros);
  }
}

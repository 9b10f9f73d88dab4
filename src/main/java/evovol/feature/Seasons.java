package evovol.feature;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/**
 * Learns a market's calendar from its own past: half days, other countries' holidays and option
 * expiries all recur, and no list of them is needed.
 *
 * <p>Each function finds the earlier days that are like today, and takes the value of x a given
 * number of rows after each. Their mean is shrunk towards zero as if some further values were zero.
 */
final class Seasons {
  private static final int WEEK = 7;
  private static final int YEARLY_ZEROS = 9;
  private static final int QUARTERLY_ZEROS = 10;

  private final Series x;
  private final int ahead;
  private final Dates dates;
  private final LocalDate today;
  private double sum;
  private int count;

  private Seasons(Series x, int ahead, Dates dates) {
    this.x = x;
    this.ahead = ahead;
    this.dates = dates;
    this.today = dates.of(x.size() - 1);
  }

  /**
   * In each earlier year three days are like Monday 24 May: 24 May, the fourth Monday of May, and
   * its last Monday but one. A day that is alike in two ways counts twice.
   */
  static double yearly(Series x, int ahead, Dates dates) {
    Seasons seasons = new Seasons(x, ahead, dates);
    for (YearMonth month : seasons.earlierMonths(12)) {
      seasons.add(month, seasons.today.getDayOfMonth());
      seasons.add(month, seasons.sameWeekdayFromStart(month));
      seasons.add(month, seasons.sameWeekdayFromEnd(month));
    }
    return seasons.shrunkMean(YEARLY_ZEROS);
  }

  /** The days like the third Thursday of June are those of March, June, September and December. */
  static double quarterly(Series x, int ahead, Dates dates) {
    Seasons seasons = new Seasons(x, ahead, dates);
    for (YearMonth month : seasons.earlierMonths(3)) {
      seasons.add(month, seasons.sameWeekdayFromStart(month));
    }
    return seasons.shrunkMean(QUARTERLY_ZEROS);
  }

  private List<YearMonth> earlierMonths(int step) {
    YearMonth first = YearMonth.from(dates.of(0));
    return Stream.iterate(
            YearMonth.from(today).minusMonths(step),
            month -> !month.isBefore(first),
            month -> month.minusMonths(step))
        .toList();
  }

  private int sameWeekdayFromStart(YearMonth month) {
    int first = 1 + Math.floorMod(today.toEpochDay() - month.atDay(1).toEpochDay(), WEEK);
    return first + (today.getDayOfMonth() - 1) / WEEK * WEEK;
  }

  private int sameWeekdayFromEnd(YearMonth month) {
    int last =
        month.lengthOfMonth()
            - Math.floorMod(month.atEndOfMonth().toEpochDay() - today.toEpochDay(), WEEK);
    return last - (today.lengthOfMonth() - today.getDayOfMonth()) / WEEK * WEEK;
  }

  private void add(YearMonth month, int day) {
    int row = month.isValidDay(day) ? dates.rowOf(month.atDay(day), x.size()) : -1;
    if (row >= 0 && row + ahead < x.size() && !Double.isNaN(x.get(row + ahead))) {
      sum += x.get(row + ahead);
      count++;
    }
  }

  private double shrunkMean(int zeros) {
    return dates.real() ? sum / (count + zeros) : Double.NaN;
  }
}

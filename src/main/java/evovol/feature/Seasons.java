package evovol.feature;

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
  private final long today;
  private final int month;
  private final int dayOfMonth;
  private double sum;
  private int count;

  private Seasons(Series x, int ahead, Dates dates) {
    this.x = x;
    this.ahead = ahead;
    this.dates = dates;
    this.today = dates.days()[x.size() - 1];
    this.month = dates.monthOf(x.size() - 1);
    this.dayOfMonth = (int) (today - dates.startOf(month)) + 1;
  }

  /**
   * In each earlier year three days are like Monday 24 May: 24 May, the fourth Monday of May, and
   * its last Monday but one. A day that is alike in two ways counts twice.
   */
  static double yearly(Series x, int ahead, Dates dates) {
    if (!dates.real()) {
      return Double.NaN;
    }
    Seasons seasons = new Seasons(x, ahead, dates);
    for (int month = seasons.month - 12; month >= 0; month -= 12) {
      seasons.add(month, seasons.dayOfMonth);
      seasons.add(month, seasons.sameWeekdayFromStart(month));
      seasons.add(month, seasons.sameWeekdayFromEnd(month));
    }
    return seasons.shrunkMean(YEARLY_ZEROS);
  }

  /** The days like the third Thursday of June are those of March, June, September and December. */
  static double quarterly(Series x, int ahead, Dates dates) {
    if (!dates.real()) {
      return Double.NaN;
    }
    Seasons seasons = new Seasons(x, ahead, dates);
    for (int month = seasons.month - 3; month >= 0; month -= 3) {
      seasons.add(month, seasons.sameWeekdayFromStart(month));
    }
    return seasons.shrunkMean(QUARTERLY_ZEROS);
  }

  private int sameWeekdayFromStart(int earlier) {
    int first = 1 + Math.floorMod(today - dates.startOf(earlier), WEEK);
    return first + (dayOfMonth - 1) / WEEK * WEEK;
  }

  private int sameWeekdayFromEnd(int earlier) {
    int last =
        dates.lengthOf(earlier) - Math.floorMod(dates.startOf(earlier + 1) - 1 - today, WEEK);
    return last - (dates.lengthOf(month) - dayOfMonth) / WEEK * WEEK;
  }

  private void add(int earlier, int day) {
    int row = dates.rowOf(earlier, day);
    if (row >= 0 && row + ahead < x.size() && !Double.isNaN(x.get(row + ahead))) {
      sum += x.get(row + ahead);
      count++;
    }
  }

  private double shrunkMean(int zeros) {
    return sum / (count + zeros);
  }
}

package evovol.risk;

import java.util.Arrays;

/**
 * The standardised errors that are known at an origin, in rising order. Each belongs to the period
 * that follows an earlier origin, and is known once that period has ended.
 */
public final class Errors {
  /** Daily errors are those of so many last origins: about five years. */
  private static final int DAILY_WINDOW = 1250;

  /** Periods that overlap say less, and so take twice as many. */
  static final int LONGEST_WINDOW = 2 * DAILY_WINDOW;

  /** In the mean square, an error counts as at most so many times the mean absolute one. */
  private static final double LARGEST_SIZE = 8;

  private final double[] byOrigin;
  private final int days;
  private final int window;
  private final double[] sorted;
  private int size;
  private int origin;
  private double sumOfSizes;
  private double sumOfSquares;

  /**
   * The errors at a first origin.
   *
   * @param byOrigin NaN where there is none
   * @param days that a period spans
   */
  Errors(double[] byOrigin, int days, int origin) {
    this(byOrigin, days, days == 1 ? DAILY_WINDOW : LONGEST_WINDOW, origin);
  }

  /** The same with those of only so many last origins. */
  public Errors(double[] byOrigin, int days, int window, int origin) {
    this.byOrigin = byOrigin;
    this.days = days;
    this.origin = origin;
    this.window = window;
    sorted = new double[window];
    for (int t = Math.max(0, origin - days - window + 1); t <= origin - days; t++) {
      add(byOrigin[t]);
    }
  }

  /**
   * Moves on to a later origin. With each step one period ends, and the oldest leaves the window.
   */
  public void advanceTo(int later) {
    while (origin < later) {
      int newest = ++origin - days;
      remove(newest >= window ? byOrigin[newest - window] : Double.NaN);
      add(newest >= 0 ? byOrigin[newest] : Double.NaN);
    }
  }

  private void add(double error) {
    if (Double.isFinite(error)) {
      int found = Arrays.binarySearch(sorted, 0, size, error);
      int at = found < 0 ? -found - 1 : found;
      System.arraycopy(sorted, at, sorted, at + 1, size - at);
      sorted[at] = error;
      size++;
      sumOfSizes += Math.abs(error);
      sumOfSquares += error * error;
    }
  }

  private void remove(double error) {
    if (Double.isFinite(error)) {
      int at = Arrays.binarySearch(sorted, 0, size, error);
      size--;
      System.arraycopy(sorted, at + 1, sorted, at, size - at);
      sumOfSizes -= Math.abs(error);
      sumOfSquares -= error * error;
    }
  }

  int days() {
    return days;
  }

  int size() {
    return size;
  }

  /** How many periods without overlap the errors amount to. */
  double independent() {
    return (double) size / days;
  }

  /**
   * The value that a new error falls below with this probability. For periods of a day its rank is
   * p(n + 1), which is exact for any law (type 6 of Hyndman and Fan 1996). Periods that overlap
   * take the same share of their n/days independent ones.
   */
  double quantile(double probability) {
    double rank = Math.max(1, Math.min(size, probability * (size + days) - (days - 1) / 2.0));
    int below = (int) rank;
    double low = sorted[below - 1];
    return below == size ? low : low + (rank - below) * (sorted[below] - low);
  }

  /** The mean of the lowest errors that make up this share of them, a part of one included. */
  double meanOfLowest(double share) {
    double count = share * size;
    int whole = (int) count;
    double sum = (count - whole) * sorted[whole];
    for (int i = 0; i < whole; i++) {
      sum += sorted[i];
    }
    return sum / count;
  }

  /** The errors' own tail, with no prior. Unknown if there is none. */
  public Tail tail(double probability) {
    return size == 0
        ? Tail.unknown(probability)
        : new Tail(probability, -quantile(probability), -meanOfLowest(probability));
  }

  double meanSize() {
    return sumOfSizes / size;
  }

  /** The mean square, with the largest errors capped. */
  double meanSquare() {
    double largest = LARGEST_SIZE * meanSize();
    double sum = sumOfSquares;
    for (int i = 0; i < size && sorted[i] < -largest; i++) {
      sum -= sorted[i] * sorted[i] - largest * largest;
    }
    for (int i = size - 1; i >= 0 && sorted[i] > largest; i--) {
      sum -= sorted[i] * sorted[i] - largest * largest;
    }
    return sum / size;
  }

  double[] values() {
    return Arrays.copyOf(sorted, size);
  }
}

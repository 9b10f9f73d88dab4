package evovol.stats;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Typical values, which a few wild ones do not move. Gaps are passed over; of nothing it is NaN.
 */
public final class Medians {
  private Medians() {}

  public static double of(double[] values) {
    return of(values, 0, values.length);
  }

  /** Of the values from one row up to another. Either row may lie outside the array. */
  public static double of(double[] values, int from, int to) {
    int end = Math.max(0, Math.min(to, values.length));
    double[] sorted = Arrays.copyOfRange(values, Math.min(end, Math.max(0, from)), end);
    Arrays.sort(sorted);
    int count = sorted.length;
    // NaN sorts last.
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }

  /** The upper of the two middle values, so that it is one that occurs. */
  public static double upper(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}

package evovol.feature;

import java.util.HashMap;
import java.util.Map;

/** The function usual(x, key, n, k): what x has been, n rows after the earlier days like today. */
final class LikeDays {
  private LikeDays() {}

  /**
   * On each row, Σx / (count + zeros), over the values of x up to that row that came {@code ahead}
   * rows after a day with today's key. It is 0 where the key is 0 or missing.
   */
  static double[] usual(double[] x, double[] keys, int ahead, int zeros) {
    Map<Double, double[]> sumAndCount = new HashMap<>();
    double[] usual = new double[x.length];
    for (int row = ahead; row < x.length; row++) {
      double earlier = keys[row - ahead];
      if (Math.abs(earlier) > 0 && !Double.isNaN(x[row])) {
        double[] tally = sumAndCount.computeIfAbsent(earlier, key -> new double[2]);
        tally[0] += x[row];
        tally[1]++;
      }
      double[] tally = sumAndCount.get(keys[row]);
      usual[row] = tally == null ? 0 : tally[0] / (tally[1] + zeros);
    }
    return usual;
  }
}

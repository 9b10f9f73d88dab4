package evovol.score;

import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The circular block bootstrap of means (Politis and Romano 1992). Every series is resampled on the
 * same days, which depend only on the seed and the number of days.
 */
record BlockBootstrap(int blockLength, int replications, long seed) {

  static final int REPLICATIONS = 4999;

  /** With fewer days than this, a test that rests on a large sample would find leads by chance. */
  static final int FEWEST_DAYS = 20;

  /** With blocks long enough for the overlap of forecasts so many days ahead. */
  static BlockBootstrap of(int days, int horizon, int replications, long seed) {
    double length = Math.min(days / 4.0, Math.max(StrictMath.cbrt(days), 2.0 * horizon - 1));
    return new BlockBootstrap((int) Math.max(1, length), replications, seed);
  }

  /** For each series and replication, the resampled mean less the series' own. */
  double[][] deviations(List<double[]> series) {
    int days = series.get(0).length;
    int[] starts = new int[(days + blockLength - 1) / blockLength];
    int lastLength = days - (starts.length - 1) * blockLength;
    List<double[]> sums = series.stream().map(this::runningSums).toList();
    double[][] deviations = new double[series.size()][replications];
    Random random = new Random(seed);
    for (int replication = 0; replication < replications; replication++) {
      Arrays.setAll(starts, block -> random.nextInt(days));
      for (int i = 0; i < deviations.length; i++) {
        deviations[i][replication] = total(sums.get(i), starts, lastLength) / days;
      }
    }
    return deviations;
  }

  private double total(double[] sums, int[] starts, int lastLength) {
    double total = 0;
    int last = starts.length - 1;
    for (int block = 0; block < last; block++) {
      total += sums[starts[block] + blockLength] - sums[starts[block]];
    }
    return total + (sums[starts[last] + lastLength] - sums[starts[last]]);
  }

  /** Sums of the centred values, so that a block costs one subtraction. */
  private double[] runningSums(double[] values) {
    double[] sums = new double[values.length + blockLength];
    double mean = Vectors.mean(values);
    for (int t = 1; t < sums.length; t++) {
      sums[t] = sums[t - 1] + (values[(t - 1) % values.length] - mean);
    }
    return sums;
  }
}

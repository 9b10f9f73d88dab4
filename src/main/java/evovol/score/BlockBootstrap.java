package evovol.score;

import evovol.stats.Moments;
import java.util.List;
import java.util.Random;

/**
 * The circular block bootstrap of means (Politis and Romano 1992). Every series is resampled on the
 * same days, which depend only on the seed and the number of days.
 */
record BlockBootstrap(int blockLength, int replications, long seed) {

  /** The numbers of {@link Random}, whose lock would take most of the bootstrap's time. */
  private static final class Unshared extends Random {
    private static final long serialVersionUID = 1;
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final int BITS = 48;

    private long state;

    Unshared(long seed) {
      state = seed ^ MULTIPLIER;
    }

    @Override
    protected int next(int bits) {
      state = (state * MULTIPLIER + 11) & ((1L << BITS) - 1);
      return (int) (state >>> (BITS - bits));
    }
  }

  /** For each series and replication, the resampled mean less the series' own. */
  double[][] deviations(List<double[]> series) {
    int days = series.get(0).length;
    double[][] sums = runningSums(series, days);
    double[][] deviations = new double[series.size()][replications];
    Random random = new Unshared(seed);
    for (int replication = 0; replication < replications; replication++) {
      double[] total = new double[series.size()];
      for (int filled = 0; filled < days; filled += blockLength) {
        int start = random.nextInt(days);
        double[] before = sums[start];
        double[] after = sums[start + Math.min(blockLength, days - filled)];
        for (int i = 0; i < total.length; i++) {
          total[i] += after[i] - before[i];
        }
      }
      for (int i = 0; i < total.length; i++) {
        deviations[i][replication] = total[i] / days;
      }
    }
    return deviations;
  }

  /** By day, then series: sums of the centred values, so that a block costs one subtraction. */
  private double[][] runningSums(List<double[]> series, int days) {
    double[][] sums = new double[days + blockLength][series.size()];
    for (int i = 0; i < series.size(); i++) {
      double[] values = series.get(i);
      double mean = Moments.mean(values);
      for (int t = 1; t < sums.length; t++) {
        sums[t][i] = sums[t - 1][i] + (values[(t - 1) % days] - mean);
      }
    }
    return sums;
  }
}

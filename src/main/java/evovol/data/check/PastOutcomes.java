package evovol.data.check;

import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;

/** What a variance's own past says of it, which a forecast or an input must be judged beyond. */
final class PastOutcomes {
  /** The past is the means over so many rows, as in HAR. */
  static final List<Integer> SPANS = List.of(1, 5, 22);

  static final int FEWEST_ROWS = 40;

  private PastOutcomes() {}

  /** For each row, the mean of the last so many. Gaps are passed over. */
  static double[] trailingMeans(double[] values, int span) {
    double[] means = new double[values.length];
    for (int t = 0; t < means.length; t++) {
      means[t] = Vectors.meanOfFinite(Arrays.copyOfRange(values, Math.max(0, t - span + 1), t + 1));
    }
    return means;
  }

  /** The residuals of a regression on some columns and a constant; zeros if it is exact. */
  static double[] unexplained(double[] values, List<double[]> past) {
    Regression fit = Regression.of(values, past.toArray(double[][]::new));
    return fit.isExact() ? new double[values.length] : fit.residuals();
  }
}

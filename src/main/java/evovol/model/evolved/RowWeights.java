package evovol.model.evolved;

import evovol.market.Scale;
import evovol.stats.NormalEquations;
import evovol.stats.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** How much each row of a window counts in a fit. The mean is 1. */
final class RowWeights {
  /** The penalty on each slope of the errors' size, as a share of the rows, and at the least. */
  private static final double NOISE_PENALTY = 0.1;

  private static final double LEAST_NOISE_PENALTY = 500;

  /** The bounds on a row's expected error, as a share by which it exceeds its market's usual. */
  private static final double LEAST_EXCESS = -0.5;

  private static final double GREATEST_EXCESS = 1;

  /** Known variances would call for 2, but these are estimates. */
  private static final double NOISE_POWER = 1.5;

  /** No day counts for more in RMSE than this many average ones. */
  private static final double GREATEST_VARIANCE_RATIO = 25;

  private final double[] weights;
  private final double[] roots;

  RowWeights(double[] unscaled) {
    weights = SearchPrecision.rounded(MathArrays.normalizeArray(unscaled, unscaled.length));
    roots = new double[weights.length];
    Arrays.setAll(roots, row -> Math.sqrt(weights[row]));
  }

  /**
   * Less for a day that is hard to forecast, as before news or after a shock. A ridge regression of
   * the errors' size on the terms says which those are (after Glejser 1969).
   */
  static RowWeights byNoise(PanelWindow window, StandardisedTerms x, double[] errors) {
    double[] sizes = new double[errors.length];
    Arrays.setAll(sizes, row -> Math.abs(errors[row]));
    double[] excess = overTheMarketsMean(window, sizes);
    Arrays.setAll(excess, row -> excess[row] - 1);
    double penalty = Math.max(NOISE_PENALTY * errors.length, LEAST_NOISE_PENALTY);
    double[] minusFit = new double[errors.length];
    x.subtract(minusFit, new NormalEquations(x.gram(), penalty).solve(x.products(excess)));
    double[] weights = new double[errors.length];
    for (int row = 0; row < weights.length; row++) {
      double expected = Math.min(GREATEST_EXCESS, Math.max(LEAST_EXCESS, -minusFit[row]));
      weights[row] = FastMath.exp(-NOISE_POWER * expected);
    }
    return new RowWeights(weights);
  }

  /**
   * The mean of what a relative error on each day adds to the two losses: the same to QLIKE, and in
   * proportion to the day's variance to RMSE. On the log scale all days count alike.
   *
   * @param fit of the window's response
   */
  static RowWeights byLoss(PanelWindow window, double[] fit) {
    Scale scale = window.target.scale();
    if (scale == Scale.LOG) {
      return new RowWeights(Vectors.filled(fit.length, 1));
    }
    double[] variances = new double[fit.length];
    for (int row = 0; row < fit.length; row++) {
      double level = window.levels[row];
      variances[row] =
          (scale == Scale.VARIANCE ? level : level * level) * FastMath.exp(2 * fit[row]);
    }
    double[] weights = overTheMarketsMean(window, variances);
    Arrays.setAll(weights, row -> 1 + Math.min(GREATEST_VARIANCE_RATIO, weights[row]));
    return new RowWeights(weights);
  }

  /** 1 throughout a market whose values are all 0. */
  private static double[] overTheMarketsMean(PanelWindow window, double[] values) {
    double[] ratios = new double[values.length];
    for (int m = 0; m < window.markets.size(); m++) {
      double sum = StatUtils.sum(values, window.start(m), window.markets.get(m).size());
      for (int row = window.start(m); row < window.start(m + 1); row++) {
        ratios[row] = sum > 0 ? values[row] * window.markets.get(m).size() / sum : 1;
      }
    }
    return ratios;
  }

  double[] ofAllRows() {
    return weights;
  }

  double[] of(int[] rows) {
    return Vectors.pick(weights, rows);
  }

  double[] times(double[] column) {
    return MathArrays.ebeMultiply(column, weights);
  }

  /** Times the roots of the weights, so that plain sums of squares are weighted ones. */
  double[] whitened(double[] column) {
    return MathArrays.ebeMultiply(column, roots);
  }

  double[] unwhitened(double[] column) {
    return MathArrays.ebeDivide(column, roots);
  }

  /** The weighted mean of a column, from one row up to another. */
  double mean(double[] column, int from, int to) {
    double sum = 0;
    double total = 0;
    for (int row = from; row < to; row++) {
      sum += weights[row] * column[row];
      total += weights[row];
    }
    return sum / total;
  }

  /** The weighted least-squares slope of y on x, over some rows. */
  double slope(double[] x, double[] y, int[] rows) {
    double[] own = of(rows);
    double[] centred = Vectors.pick(x, rows);
    double mean = Vectors.dot(own, centred) / Arrays.stream(own).reduce(0, Double::sum);
    Arrays.setAll(centred, i -> centred[i] - mean);
    double[] weighted = MathArrays.ebeMultiply(own, centred);
    return Vectors.dot(weighted, Vectors.pick(y, rows)) / Vectors.dot(weighted, centred);
  }
}

package evovol.model.garch;

import evovol.model.FitFailedException;
import evovol.stats.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Brings each column to unit size, centred where a constant can absorb its mean, so that a fit does
 * not depend on the data's unit.
 */
final class Standardisation {
  private final Observations original;
  private final MeanEquation mean;
  private final Scaling observed;
  private final Scaling[] regressors;

  private record Scaling(double centre, double unit) {
    static Scaling of(double[] values, boolean centred) {
      double centre = centred ? Vectors.mean(values) : 0;
      double[] deviations = Arrays.stream(values).map(value -> value - centre).toArray();
      double unit = Math.sqrt(StatUtils.sumSq(deviations) / values.length);
      if (!Double.isFinite(unit)) {
        throw new FitFailedException("the series has a value that is missing or too large");
      }
      if (unit <= 1e-12 * Math.abs(centre)) {
        throw new FitFailedException("the series does not vary in the window");
      }
      return new Scaling(centre, unit);
    }

    double[] standardised(double[] values) {
      return Arrays.stream(values).map(value -> (value - centre) / unit).toArray();
    }
  }

  Standardisation(Observations sample, MeanEquation mean) {
    original = sample;
    this.mean = mean;
    boolean centred = mean.constant().isPresent();
    observed = Scaling.of(sample.observed(), centred);
    regressors =
        Arrays.stream(sample.pastRegressors())
            .map(x -> Scaling.of(x, centred))
            .toArray(Scaling[]::new);
  }

  Observations sample() {
    double[][] x = new double[regressors.length][];
    Arrays.setAll(x, k -> regressors[k].standardised(original.regressors()[k]));
    return new Observations(
        observed.standardised(original.observed()),
        x,
        observed.standardised(original.grey()),
        Arrays.stream(original.realised()).map(v -> v / (unit() * unit())).toArray(),
        original.rows());
  }

  /** What a standardised error of 1 is in the data's unit. */
  double unit() {
    return observed.unit;
  }

  /** The mean equation's coefficients in the data's unit. */
  double[] restore(double[] standard) {
    double[] b = standard.clone();
    double constant = observed.centre;
    for (int k = 0; k < regressors.length; k++) {
      b[mean.firstSlope() + k] *= observed.unit / regressors[k].unit;
      constant -= b[mean.firstSlope() + k] * regressors[k].centre;
    }
    if (mean.constant().isPresent()) {
      b[0] = constant + b[0] * observed.unit;
    }
    return b;
  }
}

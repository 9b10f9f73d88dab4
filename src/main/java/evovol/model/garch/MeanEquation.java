package evovol.model.garch;

import evovol.feature.Feature;
import evovol.stats.BoundedParameter;
import evovol.stats.NormalEquations;
import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * m(t) = c + Σ b(k)·x(k, t) + Σ θ(j)·e(t − j), with errors of zero before the first day. Its
 * coefficients come in that order.
 *
 * @param constant the name of c, when there is one
 * @param regressors the names of the b(k)
 * @param movingAverage how many θ(j) there are
 */
record MeanEquation(Optional<String> constant, List<String> regressors, int movingAverage) {
  static final MeanEquation ZERO = new MeanEquation(Optional.empty(), List.of(), 0);
  static final MeanEquation CONSTANT = new MeanEquation(Optional.of("mu"), List.of(), 0);

  /** With an intercept. */
  static MeanEquation on(List<Feature> regressors, int movingAverage) {
    List<String> names = regressors.stream().map(Feature::name).toList();
    return new MeanEquation(Optional.of(Regression.INTERCEPT), names, movingAverage);
  }

  /** Where the b(k) begin. */
  int firstSlope() {
    return constant.isPresent() ? 1 : 0;
  }

  int firstMovingAverage() {
    return firstSlope() + regressors.size();
  }

  /** For centred data, starting from these b(k). */
  List<BoundedParameter> unknowns(double[] slopes) {
    List<BoundedParameter> unknowns = new ArrayList<>();
    constant.ifPresent(name -> unknowns.add(BoundedParameter.free(name, 0)));
    for (int k = 0; k < slopes.length; k++) {
      unknowns.add(BoundedParameter.free(regressors.get(k), slopes[k]));
    }
    for (int j = 1; j <= movingAverage; j++) {
      // No invertible polynomial has a larger coefficient.
      double bound = CombinatoricsUtils.binomialCoefficientDouble(movingAverage, j);
      unknowns.add(new BoundedParameter("ma" + j, 0, -bound, bound));
    }
    return unknowns;
  }

  void forward(double[] b, Observations sample, Trajectory path) {
    double[] mean = path.mean;
    Arrays.fill(mean, constant.isPresent() ? b[0] : 0);
    for (int k = 0; k < regressors.size(); k++) {
      Vectors.addTo(mean, b[firstSlope() + k], sample.regressors()[k]);
    }
    int theta = firstMovingAverage();
    double[] observed = sample.observed();
    for (int t = 0; t < path.days; t++) {
      path.error[t] = observed[t] - mean[t];
      for (int j = 1; j <= movingAverage && t + j <= path.days; j++) {
        mean[t + j] += b[theta + j - 1] * path.error[t];
      }
    }
    double[] grey = sample.grey();
    for (int t = 0; t < grey.length; t++) {
      path.expectedError[t] = grey[t] - mean[t];
    }
  }

  /** The gradient by the coefficients, once the path holds the one by the errors. */
  double[] backward(double[] b, Observations sample, Trajectory path) {
    double[] gradient = new double[b.length];
    int theta = firstMovingAverage();
    // Each day's derivative by e(t) is overwritten with that by m(t).
    double[] byMean = path.byError;
    for (int t = path.days - 1; t >= 0; t--) {
      double byError = byMean[t];
      for (int j = 1; j <= movingAverage && t + j < path.days; j++) {
        byError += b[theta + j - 1] * byMean[t + j];
        gradient[theta + j - 1] += path.error[t] * byMean[t + j];
      }
      byMean[t] = -byError - path.byExpectedError[t];
    }
    if (constant.isPresent()) {
      gradient[0] = StatUtils.sum(byMean);
    }
    double[] bySlopes = NormalEquations.products(sample.regressors(), byMean);
    System.arraycopy(bySlopes, 0, gradient, firstSlope(), regressors.size());
    return gradient;
  }
}

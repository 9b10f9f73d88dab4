package evovol.model.garch;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The recursions' values day by day, where day n is the one to come, and beside each the derivative
 * of the log-likelihood by it.
 */
final class Trajectory {
  final int days;

  /** m(t), the conditional mean. */
  final double[] mean;

  /** e(t) = y(t) − m(t). */
  final double[] error;

  /** ê(t), the grey forecast of e(t); zero in a plain model. */
  final double[] expectedError;

  /** x(t), the realised variance; empty unless the equation takes one. */
  final double[] realised;

  /** h(t), the conditional variance. */
  final double[] variance;

  /** ln h(t), which only some equations keep. */
  final double[] logVariance;

  /** s, which stands for both the variance and the squared error before the first day. */
  double start;

  final double[] byError;
  final double[] byExpectedError;
  final double[] byVariance;
  double byStart;

  private double[] logRealised = {};

  Trajectory(Observations sample) {
    days = sample.days();
    realised = sample.realised();
    mean = new double[days + 1];
    error = new double[days];
    expectedError = new double[days + 1];
    variance = new double[days + 1];
    logVariance = new double[days + 1];
    byError = new double[days];
    byExpectedError = new double[days + 1];
    byVariance = new double[days];
  }

  /** ln x(t), worked out once for all the coefficients that are tried. */
  double[] logRealised() {
    if (logRealised.length < realised.length) {
      logRealised = Arrays.stream(realised).map(FastMath::log).toArray();
    }
    return logRealised;
  }

  /** e(t) / √h(t). */
  double[] standardisedErrors() {
    double[] z = new double[days];
    Arrays.setAll(z, t -> error[t] / Math.sqrt(variance[t]));
    return z;
  }
}

package evovol.model.garch;

/**
 * The recursions' values day by day, where day n is the one to come, and beside each the derivative
 * of the log-likelihood by it.
 */
final class Path {
  final int days;

  /** m(t), the conditional mean. */
  final double[] mean;

  /** e(t) = y(t) − m(t). */
  final double[] error;

  /** ê(t), the grey forecast of e(t); zero in a plain model. */
  final double[] expectedError;

  /** h(t), the conditional variance. */
  final double[] variance;

  /** ln h(t), which only the exponential equation keeps. */
  final double[] logVariance;

  /** s, which stands for both the variance and the squared error before the first day. */
  double start;

  final double[] byError;
  final double[] byExpectedError;
  final double[] byVariance;
  double byStart;

  Path(int days) {
    this.days = days;
    mean = new double[days + 1];
    error = new double[days];
    expectedError = new double[days + 1];
    variance = new double[days + 1];
    logVariance = new double[days + 1];
    byError = new double[days];
    byExpectedError = new double[days + 1];
    byVariance = new double[days];
  }

  double meanSquaredError() {
    double sum = 0;
    for (double e : error) {
      sum += e * e;
    }
    return sum / days;
  }

  /** e(t) / √h(t). */
  double[] standardisedErrors() {
    double[] z = new double[days];
    for (int t = 0; t < days; t++) {
      z[t] = error[t] / Math.sqrt(variance[t]);
    }
    return z;
  }
}

package evovol.model.grey;

import org.apache.commons.math3.util.FastMath;

/**
 * Deng's GM(1,1): the running sum X of a series follows dX/dk + a·X = b, from X(1) = x(1).
 *
 * @param first x(1)
 */
record GreyCurve(double a, double b, double first) {
  /** Least squares of x(k) on −(X(k) + X(k−1)) / 2 and a constant, for k ≥ 2. */
  static GreyCurve fit(double[] x) {
    int n = x.length - 1;
    double[] background = new double[n];
    double accumulated = x[0];
    double meanBackground = 0;
    double meanX = 0;
    for (int k = 0; k < n; k++) {
      background[k] = accumulated + x[k + 1] / 2;
      accumulated += x[k + 1];
      meanBackground += background[k] / n;
      meanX += x[k + 1] / n;
    }
    double covariance = 0;
    double variance = 0;
    for (int k = 0; k < n; k++) {
      covariance += (background[k] - meanBackground) * (x[k + 1] - meanX);
      variance += (background[k] - meanBackground) * (background[k] - meanBackground);
    }
    double a = variance > 0 ? -covariance / variance : 0;
    return new GreyCurve(a, meanX + a * meanBackground, x[0]);
  }

  /** x̂(n + 1) = (1 − eᵃ)·(x(1) − b/a)·e^(−a·n), for n ≥ 1, in a form that holds at a = 0. */
  double after(int n) {
    double growth = a == 0 ? 1 : FastMath.expm1(a) / a;
    return growth * (b - a * first) * FastMath.exp(-a * n);
  }

  /** x(k) − x̂(k) for k ≥ 2. The curve passes through x(1). */
  double[] residuals(double[] x) {
    double[] residuals = new double[x.length - 1];
    double decay = FastMath.exp(-a);
    double fitted = after(1);
    for (int k = 0; k < residuals.length; k++) {
      residuals[k] = x[k + 1] - fitted;
      fitted *= decay;
    }
    return residuals;
  }
}

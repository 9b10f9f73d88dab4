package evovol.stats;

import java.util.Arrays;

/** Variances that allow for autocorrelation, with Bartlett's weights (Newey and West 1987). */
public final class NeweyWest {
  /** Andrews and Monahan's bound, which keeps the variance finite. */
  private static final double GREATEST_RHO = 0.97;

  private NeweyWest() {}

  /** ⌊4·(T/100)^(2/9)⌋, the rule of Newey and West (1994). */
  public static int usualLags(int rows) {
    return (int) (4 * StrictMath.pow(rows / 100.0, 2.0 / 9));
  }

  /** Errors overlap for h − 1 days. Twice that many lags keep Bartlett's weights on them high. */
  public static int overlapLags(int horizon) {
    return 2 * (horizon - 1);
  }

  /** γ(0) + 2·Σ(1 − k/(lags+1))·γ(k), each autocovariance γ a sum over T. */
  public static double longRunVariance(double[] series, int lags) {
    double[] centred = Vectors.centred(series);
    return weightedProducts(centred, centred, lags) / series.length;
  }

  /** The sum over s and t of a(s)·b(t)·max(0, 1 − |s − t|/(lags+1)). */
  public static double weightedProducts(double[] a, double[] b, int lags) {
    double sum = Vectors.dot(a, b);
    for (int k = 1; k <= lags && k < a.length; k++) {
      double products = 0;
      for (int t = k; t < a.length; t++) {
        products += a[t] * b[t - k] + a[t - k] * b[t];
      }
      sum += (1 - k / (lags + 1.0)) * products;
    }
    return sum;
  }

  /**
   * The same of what is left after a first-order autoregression, divided by (1 − ρ)² (Andrews and
   * Monahan 1992). A few lags then serve for a series that is alike for many days.
   */
  public static double prewhitened(double[] series, int lags) {
    double rho = Math.max(0, Math.min(GREATEST_RHO, Moments.autocorrelations(series, 1)[0]));
    double[] residuals = new double[series.length - 1];
    Arrays.setAll(residuals, t -> series[t + 1] - rho * series[t]);
    return longRunVariance(residuals, lags) / ((1 - rho) * (1 - rho));
  }
}

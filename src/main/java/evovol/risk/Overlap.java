package evovol.risk;

import evovol.stats.Tails;
import java.util.Arrays;

/**
 * Periods of several days that start on successive days share their returns, so one bad day
 * breaches several of them. These are the factors by which that raises the variance of the number
 * of breaches above the binomial one. Each is 1 + 2·Σρ(k), over the lags k at which periods
 * overlap, and so 1 for periods of a day.
 */
final class Overlap {
  private static final int STEPS = 64;

  private Overlap() {}

  /**
   * For independent normal daily returns. Periods k days apart have the correlation c = 1 − k/days,
   * and their breaches the covariance ∫ exp(−z²/(1 + sin θ)) dθ / 2π from 0 to asin c, where z is
   * the normal quantile.
   */
  static double ofNormalReturns(int days, double probability) {
    double z = Tails.normalQuantile(probability);
    double covariances = 0;
    for (int lag = 1; lag < days; lag++) {
      double step = StrictMath.asin(1 - (double) lag / days) / STEPS;
      for (int i = 0; i < STEPS; i++) {
        covariances += step * StrictMath.exp(-z * z / (1 + StrictMath.sin((i + 0.5) * step)));
      }
    }
    return 1 + covariances / Math.PI / (probability * (1 - probability));
  }

  /**
   * The larger of that and the factor that these breaches show, as fat tails make longer clusters.
   *
   * @param breached 1 or 0 for each period
   */
  static double of(int[] breached, int days, double probability) {
    int count = Arrays.stream(breached).sum();
    int pairs = 0;
    for (int t = 0; t < breached.length; t++) {
      for (int lag = 1; breached[t] == 1 && lag < days && lag <= t; lag++) {
        pairs += breached[t - lag];
      }
    }
    double seen = 1 + 2.0 * pairs / Math.max(1, count) - 2.0 * (days - 1) * count / breached.length;
    return Math.max(seen, ofNormalReturns(days, probability));
  }
}

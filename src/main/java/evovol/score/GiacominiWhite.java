package evovol.score;

import evovol.stats.NeweyWest;
import evovol.stats.TestResult;
import evovol.stats.Vectors;
import java.util.Arrays;

/**
 * The test of conditional predictive ability of Giacomini and White (2006): whether anything known
 * when the forecasts were made foretells which will be better. What is known is a constant and the
 * latest loss difference, so under the null z(t) = (d(t), d(t)·d(t − h)) has the mean zero.
 */
final class GiacominiWhite {
  private GiacominiWhite() {}

  /**
   * n·z̄′Ω⁻¹z̄, which is χ² with two degrees and so has no sign. Ω is the mean of z·z′, with Newey
   * and West's weights on the days that overlap.
   */
  static TestResult test(double[] d, int horizon) {
    int days = d.length - horizon;
    if (days < BlockBootstrap.FEWEST_DAYS) {
      return TestResult.undefined(
          "it needs %s days more than the horizon".formatted(BlockBootstrap.FEWEST_DAYS));
    }
    // The statistic does not depend on the unit, but fourth powers of a loss could overflow.
    double unit = Arrays.stream(d).map(Math::abs).max().orElseThrow();
    double[] own = new double[days];
    double[] product = new double[days];
    Arrays.setAll(own, t -> d[t + horizon] / unit);
    Arrays.setAll(product, t -> own[t] * d[t] / unit);
    int lags = NeweyWest.overlapLags(horizon);
    double first = Math.sqrt(NeweyWest.weightedProducts(own, own, lags));
    double second = Math.sqrt(NeweyWest.weightedProducts(product, product, lags));
    double rho = NeweyWest.weightedProducts(own, product, lags) / first / second;
    if (!(Math.abs(rho) < 1 - Rounding.ERROR)) {
      return TestResult.undefined("the difference between the two losses hardly ever changes");
    }
    return TestResult.chiSquared(
        TestResult.wald(
            days * Vectors.mean(own) / first, days * Vectors.mean(product) / second, rho),
        2);
  }
}

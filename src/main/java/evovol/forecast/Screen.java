package evovol.forecast;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.History;
import evovol.market.Opening;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.walk.Plan;

/** Judges a forecast by the rows up to its origin, and gives what stands in for a bad one. */
final class Screen {
  static final int FALLBACK_DAYS = 22;

  /**
   * A variance is absurd at this many times that of the wildest day so far, which is five times its
   * volatility, or at this many times less than the mean of the calmest month.
   */
  private static final double ABOVE_WILDEST = 25;

  private static final double BELOW_CALMEST = 100;

  private final History all;
  private final Target target;
  private final double[] wildest;
  private final double[] calmest;

  Screen(Plan plan) {
    all = plan.market().history();
    target = plan.target();
    wildest = new double[all.size()];
    calmest = new double[all.size()];
    Feature variance = Feature.of(target.column());
    Series variances = all.series(variance);
    Series months = all.series(variance.mean("month", FALLBACK_DAYS));
    Series returns = all.unfilled(Role.RETURN.key());
    Series gaps = all.unfilled(Opening.GAP);
    double most = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < all.size(); row++) {
      for (double seen :
          new double[] {
            variances.get(row), returns.get(row) * returns.get(row), gaps.get(row) * gaps.get(row)
          }) {
        most = seen > most ? seen : most;
      }
      least = months.get(row) < least ? months.get(row) : least;
      wildest[row] = most;
      calmest[row] = least;
    }
  }

  boolean usable(double forecast, int origin) {
    return target.scale().admits(forecast) && !absurd(forecast, origin);
  }

  /** Whether it is a variance, but one far outside all that the market has shown. */
  boolean absurd(double forecast, int origin) {
    double implied = target.variance(forecast);
    // The mean of logs lies far below the log of a noisy proxy's mean, so it has no floor.
    boolean tooLow =
        target.scale() != Scale.LOG
            && Double.isFinite(calmest[origin])
            && implied < calmest[origin] / BELOW_CALMEST;
    return target.scale().admits(forecast)
        && wildest[origin] > 0
        && (implied > ABOVE_WILDEST * wildest[origin] || tooLow);
  }

  /** The target's mean over the last days. */
  double standIn(int origin) {
    History known = all.before(origin + 1);
    int days = Math.min(FALLBACK_DAYS, origin + 1);
    return target.ofVariances() && target.horizon() > 1
        ? target.of(known.series(Feature.of(target.column())).mean(days))
        : known.series(target.daily()).mean(days);
  }
}

package evovol.walk;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.History;
import evovol.market.Opening;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One model's forecast of every test day. One that is no variance, or is absurd, has been replaced
 * by the mean of the last days.
 *
 * @param path of the last forecast, if it has one
 * @param fallbacks days on which that mean stood in
 * @param droppedRuns forecasts of single runs left out of a mean because they were not finite
 * @param absurd what was absurd, and when, as a clause for the user
 */
public record ForecastSeries(
    double[] values, List<Double> path, int fallbacks, int droppedRuns, Optional<String> absurd) {
  public static final int FALLBACK_DAYS = 22;

  /**
   * A variance is absurd at this many times that of the wildest day so far, which is five times its
   * volatility, or at this many times less than the mean of the calmest month.
   */
  private static final double ABOVE_WILDEST = 25;

  private static final double BELOW_CALMEST = 100;

  /** Takes over the forecasts, and replaces those that cannot be used. */
  public static ForecastSeries of(
      Plan plan, double[] forecasts, List<Double> path, int droppedRuns) {
    Target target = plan.target();
    History all = plan.market().history();
    Feature variance = Feature.of(target.column());
    Series variances = all.series(variance);
    Series months = all.series(variance.mean("month", FALLBACK_DAYS));
    Series returns = all.unfilled(Role.RETURN.key());
    Series gaps = all.unfilled(Opening.GAP);
    double wildest = 0;
    double calmest = Double.POSITIVE_INFINITY;
    int fallbacks = 0;
    List<String> absurd = new ArrayList<>();
    for (int row = 0; row < plan.origin(plan.days()); row++) {
      for (double seen :
          new double[] {
            variances.get(row), returns.get(row) * returns.get(row), gaps.get(row) * gaps.get(row)
          }) {
        wildest = seen > wildest ? seen : wildest;
      }
      calmest = months.get(row) < calmest ? months.get(row) : calmest;
      int day = row - plan.firstOrigin();
      if (day < 0) {
        continue;
      }
      boolean usable = target.scale().admits(forecasts[day]);
      double implied = target.variance(forecasts[day]);
      // The mean of logs lies far below the log of a noisy proxy's mean, so it has no floor.
      boolean tooLow =
          target.scale() != Scale.LOG
              && Double.isFinite(calmest)
              && implied < calmest / BELOW_CALMEST;
      if (usable && wildest > 0 && (implied > ABOVE_WILDEST * wildest || tooLow)) {
        absurd.add(
            String.format(Locale.ROOT, "%.6g after %s", forecasts[day], plan.market().label(row)));
        usable = false;
      }
      if (!usable) {
        forecasts[day] =
            all.before(row + 1).series(target.daily()).mean(Math.min(FALLBACK_DAYS, row + 1));
        fallbacks++;
      }
    }
    Optional<String> remark =
        absurd.stream()
            .findFirst()
            .map(
                first ->
                    absurd.size() == 1
                        ? "a forecast was absurd (%s)".formatted(first)
                        : "%s forecasts were absurd (first %s)".formatted(absurd.size(), first));
    return new ForecastSeries(forecasts, path, fallbacks, droppedRuns, remark);
  }
}

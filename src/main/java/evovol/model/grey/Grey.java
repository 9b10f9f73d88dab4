package evovol.model.grey;

import evovol.evolve.ga.VectorSearch;
import evovol.feature.Series;
import evovol.market.History;
import evovol.model.Seed;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Geng and Zhang's (2015) grey forecasts of the next value of a short series of either sign. */
public enum Grey {
  /** No grey forecast. */
  NONE,
  /** GM(1,1) by least squares. */
  GM,
  /** GM(1,1), plus a second one fitted to its residuals. */
  RGM,
  /** GM(1,1) with the a and b of least squared error, found by a genetic algorithm. */
  GAGM;

  /**
   * On each row from {@code first} on, the forecast of a column's next value from its last {@code
   * days} that are known. A shift of the returns shifts it alike, so less μ it is the forecast
   * error whatever μ is. Its seed is the experiment's and the row's date, so that all refits and
   * equations share one answer.
   */
  public double[] forecasts(History history, int first, String column, int days, Seed seed) {
    String key = this + " " + column + " " + days + " " + seed.experiment();
    return history.memo(
        key,
        first,
        known -> {
          Series returns = known.unfilled(column);
          double[] recent = new double[days];
          int missing = days;
          for (int row = known.size() - 1; row >= 0 && missing > 0; row--) {
            if (!Double.isNaN(returns.get(row))) {
              recent[--missing] = returns.get(row);
            }
          }
          if (missing > 0 || Double.isNaN(known.column(column).last())) {
            return Double.NaN;
          }
          return next(recent, seed.root().and(known.date(known.size() - 1).toEpochDay()).value());
        });
  }

  /** The value after {@code series}. Only {@link #GAGM} uses the seed. */
  double next(double[] series, long seed) {
    return shifted(
        series,
        x ->
            switch (this) {
              case NONE -> Double.NaN;
              case GM -> GreyCurve.fit(x).after(x.length);
              case RGM -> {
                GreyCurve curve = GreyCurve.fit(x);
                yield curve.after(x.length) + GM.next(curve.residuals(x), seed);
              }
              case GAGM -> evolve(x, seed).after(x.length);
            });
  }

  /** A grey curve needs values that are not negative, so it sees the series brought to [0, 1]. */
  private static double shifted(double[] series, ToDoubleFunction<double[]> forecast) {
    double least = Arrays.stream(series).min().orElseThrow();
    double range = Arrays.stream(series).max().orElseThrow() - least;
    if (!(range > 0)) {
      return least;
    }
    double[] shifted = Arrays.stream(series).map(x -> (x - least) / range).toArray();
    // After a lone large value the curve explodes, so it may leave the range by one range at most.
    return least + range * Math.max(-1, Math.min(2, forecast.applyAsDouble(shifted)));
  }

  /** Searches a in [−1, 1] and b in [−2, 2]. */
  static GreyCurve evolve(double[] x, long seed) {
    double[] best =
        VectorSearch.bestInBox(point -> StatUtils.sumSq(curve(point, x).residuals(x)), 2, seed);
    return curve(best, x);
  }

  private static GreyCurve curve(double[] point, double[] x) {
    return new GreyCurve(point[0], 2 * point[1], x[0]);
  }
}

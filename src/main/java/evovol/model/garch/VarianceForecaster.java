package evovol.model.garch;

import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Seed;
import evovol.model.Summary;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A fitted recursion for the variance of returns, scaled to the target.
 *
 * @param first the row from which the recursion runs
 */
record VarianceForecaster(
    Returns returns, Target target, Seed seed, int first, Filter filter, Summary summary)
    implements Fitted {
  /** Runs the recursion over some days. */
  interface Filter {
    /** The expected variances up to the horizon, once so many of the days are known. */
    IntFunction<double[]> over(Observations sample);
  }

  @Override
  public Forecast forecast(History known) {
    Observations sample = returns.observe(known.from(firstRow(known)), target, seed);
    return scaled(known, filter.over(sample).apply(sample.days()));
  }

  /** A saved model may be asked about days before those that it was fitted to. */
  private int firstRow(History known) {
    return known.size() > first ? first : 0;
  }

  /**
   * One pass serves every origin that has the same first row, and whose next day is not stepped
   * over.
   */
  @Override
  public double[] forecasts(History known, int origins) {
    int from = firstRow(known);
    int sharing = from == 0 ? origins : Math.min(origins, known.size() - from);
    if (sharing < origins) {
      return ArrayUtils.addAll(
          forecasts(known.before(from), origins - sharing), forecasts(known, sharing));
    }
    double[] forecasts = new double[origins];
    if (origins > 0) {
      Observations sample = returns.observe(known.from(from), target, seed);
      IntFunction<double[]> variances = filter.over(sample);
      for (int i = 0; i < origins; i++) {
        History seen = known.before(known.size() - origins + i + 1);
        int days = Arrays.binarySearch(sample.rows(), seen.size() - from);
        forecasts[i] = (days < 0 ? forecast(seen) : scaled(seen, variances.apply(days))).value();
      }
    }
    return forecasts;
  }

  private Forecast scaled(History known, double[] variances) {
    double[] scaled = MathArrays.scale(returns.ratio(summary, known, target), variances);
    Forecast byDay = Forecast.along(target, Arrays.stream(scaled).map(target::of).toArray());
    return target.mean() ? new Forecast(target.meanOf(scaled), byDay.path(), false) : byDay;
  }
}

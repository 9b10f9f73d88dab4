package evovol.model.garch;

import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Summary;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.apache.commons.math3.util.MathArrays;

/**
 * A fitted recursion for the variance of returns, scaled to the target.
 *
 * @param first the row from which the recursion runs
 * @param stopped whether a column that it needs has had no value for too long
 * @param observe the days of a history's window
 * @param filter given those, the expected variances up to the horizon once so many days are known
 */
record VarianceForecaster(
    Target target,
    int first,
    Predicate<History> stopped,
    Function<History, Observations> observe,
    Function<Observations, IntFunction<double[]>> filter,
    Summary summary)
    implements Fitted {

  @Override
  public Forecast forecast(History known) {
    // A saved model may be asked about days before those that it was fitted to.
    Observations sample = observe.apply(known.from(known.size() > first ? first : 0));
    return scaled(known, filter.apply(sample).apply(sample.days()));
  }

  /** One pass serves every origin whose next day is not stepped over. */
  @Override
  public double[] forecasts(History known, int origins) {
    int start = known.size() - origins + 1;
    if (start <= first && first > 0 && origins > 0) {
      int early = Math.min(origins, first - start + 1);
      double[] all =
          Arrays.copyOf(
              new VarianceForecaster(target, 0, stopped, observe, filter, summary)
                  .forecasts(known.before(start + early - 1), early),
              origins);
      System.arraycopy(forecasts(known, origins - early), 0, all, early, origins - early);
      return all;
    }
    double[] forecasts = new double[origins];
    if (origins > 0) {
      Observations sample = observe.apply(known.from(first));
      IntFunction<double[]> variances = filter.apply(sample);
      for (int i = 0; i < origins; i++) {
        History seen = known.before(start + i);
        int days = Arrays.binarySearch(sample.rows(), seen.size() - first);
        forecasts[i] = (days < 0 ? forecast(seen) : scaled(seen, variances.apply(days))).value();
      }
    }
    return forecasts;
  }

  private Forecast scaled(History known, double[] variances) {
    double ratio = stopped.test(known) ? Double.NaN : summary.state(Returns.RATIO, 1)[0];
    double[] scaled = MathArrays.scale(ratio, variances);
    Forecast byDay = Forecast.along(target, Arrays.stream(scaled).map(target::of).toArray());
    return target.mean() ? new Forecast(target.meanOf(scaled), byDay.path(), false) : byDay;
  }
}

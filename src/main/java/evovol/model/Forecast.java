package evovol.model;

import evovol.market.Target;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One forecast on the target's scale. A model returns a value that is not finite or not positive as
 * it is: the experiment drops or replaces it, and counts that.
 *
 * @param path the forecast of each day from the next to the horizon; empty if the model goes
 *     straight to the horizon
 * @param clamped whether the model cut it to a range
 */
public record Forecast(double value, List<Double> path, boolean clamped) {
  public static Forecast of(double value) {
    return new Forecast(value, List.of(), false);
  }

  /** The mean of the forecasts of each day up to the horizon, or the last, as the target asks. */
  public static Forecast along(Target target, double[] path) {
    double value = target.mean() ? StatUtils.sum(path) / path.length : path[path.length - 1];
    return new Forecast(value, Arrays.stream(path).boxed().toList(), false);
  }

  /** The value cut to a range. One that is not finite stays so. */
  public static Forecast within(double value, double least, double most) {
    boolean outside = Double.isFinite(value) && (value < least || value > most);
    return new Forecast(
        outside ? Math.min(most, Math.max(least, value)) : value, List.of(), outside);
  }
}

package evovol.model;

import evovol.market.History;
import evovol.market.Target;
import evovol.stats.Vectors;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A fitted model that steps through each day up to the horizon, on the target's scale. */
public record Iterated(Target target, Function<History, double[]> path, Summary summary)
    implements Fitted {
  /** A model that expects the same on every day to come. */
  public static Iterated flat(Target target, ToDoubleFunction<History> next, Summary summary) {
    return new Iterated(
        target, known -> Vectors.filled(target.horizon(), next.applyAsDouble(known)), summary);
  }

  @Override
  public Forecast forecast(History known) {
    Forecast byDay = Forecast.along(target, path.apply(known));
    return new Forecast(
        Dispersion.added(byDay.value(), summary, target.scale()), byDay.path(), false);
  }
}

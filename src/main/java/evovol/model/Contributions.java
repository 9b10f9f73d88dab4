package evovol.model;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.History;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Splits the change in a fitted model's forecast since the row before among its inputs. They are
 * put back to their values of the row before, one after another, and each is credited with the step
 * that it makes. As inputs interact, that is done in both orders and averaged. The parts add up to
 * the change.
 */
public final class Contributions {
  /** The part that no input's last value explains, such as that of a recursion. */
  public static final String OTHER = "other";

  private static final double ROUNDING = 1e-12;

  private Contributions() {}

  /**
   * Each input's part, on the target's scale. Empty if either forecast is not finite.
   *
   * @param source what the whole change is put down to when no single input explains any of it
   */
  public static Map<String, Double> of(Fitted fitted, History known, String source) {
    Set<Feature> read = new LinkedHashSet<>();
    double today =
        fitted
            .forecast(
                known.through(
                    (feature, series) -> {
                      read.add(feature);
                      return series;
                    }))
            .value();
    double change = today - fitted.forecast(known.before(known.size() - 1)).value();
    Map<Feature, Series> putBack = new LinkedHashMap<>();
    for (Feature input : read) {
      Series series = known.series(input);
      if (Math.abs(series.last() - series.back(1)) > 0) {
        double[] values = series.from(0);
        values[values.length - 1] = series.back(1);
        putBack.put(input, new Series(values, values.length));
      }
    }
    Map<String, Double> parts = new LinkedHashMap<>();
    List<Feature> inputs = new ArrayList<>(putBack.keySet());
    for (boolean forward : new boolean[] {true, false}) {
      Map<Feature, Series> held = new HashMap<>();
      double before = today;
      for (int k = 0; k < inputs.size(); k++) {
        Feature input = inputs.get(forward ? k : inputs.size() - 1 - k);
        held.put(input, putBack.get(input));
        double after = fitted.forecast(known.through(held::getOrDefault)).value();
        parts.merge(input.name(), (before - after) / 2, Double::sum);
        before = after;
      }
    }
    parts.values().removeIf(part -> part == 0);
    double rest = change - parts.values().stream().reduce(0.0, Double::sum);
    if (parts.isEmpty() || Math.abs(rest) > ROUNDING * Math.abs(today)) {
      parts.merge(parts.isEmpty() ? source : OTHER, rest, Double::sum);
    }
    return Double.isFinite(rest) ? parts : Map.of();
  }
}

package evovol.model.evolved;

import evovol.model.Seed;
import evovol.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Breiman's (2001) importance: the relative rise in RMSE when one input's days are shuffled. */
final class Importance {
  private Importance() {}

  /**
   * For each input of a sum, greatest first, without the forecast's clamp.
   *
   * @param error the RMSE of the forecasts that some values of the sum give
   */
  static Map<String, Double> of(
      InputTable table, Sum sum, ToDoubleFunction<double[]> error, Seed seed) {
    int[] order = seed.and("importance").permutation(table.size());
    double[] fitted = table.values(sum);

    // Only the terms that hold an input change when it is shuffled.
    Map<String, double[]> changed = new LinkedHashMap<>();
    sum.terms()
        .forEach(
            (term, slope) -> {
              double[] before = table.values(term);
              for (String input : term.variables()) {
                double[] shuffled = Vectors.pick(table.column(input), order);
                double[] after =
                    term.evaluate(
                        name -> name.equals(input) ? shuffled : table.column(name), order.length);
                double[] values = changed.computeIfAbsent(input, unused -> fitted.clone());
                Vectors.addTo(values, -slope, before);
                Vectors.addTo(values, slope, after);
              }
            });

    double least = error.applyAsDouble(fitted);
    Map<String, Double> rises = new LinkedHashMap<>();
    changed.forEach((input, values) -> rises.put(input, error.applyAsDouble(values) / least - 1));
    Map<String, Double> ranked = new LinkedHashMap<>();
    rises.entrySet().stream()
        .filter(rise -> Double.isFinite(rise.getValue()))
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEach(rise -> ranked.put(rise.getKey(), rise.getValue()));
    return ranked;
  }
}

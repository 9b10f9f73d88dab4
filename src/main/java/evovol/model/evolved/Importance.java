package evovol.model.evolved;

import evovol.model.Seed;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** Breiman's (2001) importance: the relative rise in RMSE when one input's days are shuffled. */
final class Importance {
  private Importance() {}

  /**
   * For each input of a sum, greatest first, on the training days and without the forecast's clamp.
   *
   * @param exponential whether the forecast is the exp of the sum
   */
  static Map<String, Double> of(TrainingWindow window, Sum sum, boolean exponential, Seed seed) {
    int[] rows = window.allRows();
    int[] order = rows.clone();
    MathArrays.shuffle(order, new MersenneTwister(seed.and("importance").value()));
    double[] fitted = window.values(sum);

    // Only the terms that hold an input change when it is shuffled.
    Map<String, double[]> changed = new LinkedHashMap<>();
    sum.terms()
        .forEach(
            (term, slope) -> {
              double[] before = window.values(term);
              for (String input : term.variables()) {
                double[] shuffled = Vectors.pick(window.column(input), order);
                double[] after =
                    term.evaluate(
                        name -> name.equals(input) ? shuffled : window.column(name), rows.length);
                double[] values = changed.computeIfAbsent(input, unused -> fitted.clone());
                Vectors.addTo(values, -slope, before);
                Vectors.addTo(values, slope, after);
              }
            });

    double error = window.rmse(forecasts(fitted, exponential), rows);
    Map<String, Double> rises = new LinkedHashMap<>();
    changed.forEach(
        (input, values) ->
            rises.put(input, window.rmse(forecasts(values, exponential), rows) / error - 1));
    Map<String, Double> ranked = new LinkedHashMap<>();
    rises.entrySet().stream()
        .filter(rise -> Double.isFinite(rise.getValue()))
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEach(rise -> ranked.put(rise.getKey(), rise.getValue()));
    return ranked;
  }

  private static double[] forecasts(double[] sums, boolean exponential) {
    if (exponential) {
      Arrays.setAll(sums, i -> FastMath.exp(sums[i]));
    }
    return sums;
  }
}

package evovol.execute;

import evovol.model.Combination;
import evovol.model.Forecast;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What a model gives on either side of the test days, on the target's scale, with no further fit.
 *
 * @param earlier the first fit's forecasts at the origins of its own window, up to the first test
 *     day's. Their errors set the first VaR.
 * @param later the last fit's forecasts at the origins after the last test day's, up to the last
 *     row
 * @param contributions how far each input moved the forecast at the last row since the row before
 */
public record UnscoredForecasts(
    double[] earlier, double[] later, Map<String, Double> contributions) {
  static final UnscoredForecasts NONE =
      new UnscoredForecasts(new double[0], new double[0], Map.of());

  boolean holdNothing() {
    return earlier.length == 0 && later.length == 0 && contributions.isEmpty();
  }

  /** The mean over a model's runs, given those of its first fit and of its last. */
  public static UnscoredForecasts meanOf(
      List<UnscoredForecasts> first, List<UnscoredForecasts> last) {
    List<UnscoredForecasts> explained =
        last.stream().filter(run -> !run.contributions.isEmpty()).toList();
    Map<String, Double> mean = new LinkedHashMap<>();
    for (UnscoredForecasts run : explained) {
      run.contributions.forEach(
          (input, change) -> mean.merge(input, change / explained.size(), Double::sum));
    }
    return new UnscoredForecasts(
        merged(first, UnscoredForecasts::earlier, Forecast::meanOfFinite),
        merged(last, UnscoredForecasts::later, Forecast::meanOfFinite),
        mean);
  }

  /**
   * Those of a combination, whose inputs are its members.
   *
   * @param first the weights of its first forecast
   * @param last those at the last row
   */
  public static UnscoredForecasts combined(
      Map<String, UnscoredForecasts> members, Combination.Weights first, Combination.Weights last) {
    List<UnscoredForecasts> each = List.copyOf(members.values());
    Map<String, Double> moved = new LinkedHashMap<>();
    for (Map.Entry<String, UnscoredForecasts> member : members.entrySet()) {
      double change = member.getValue().contributions.values().stream().reduce(0.0, Double::sum);
      moved.put(member.getKey(), last.slopes()[moved.size()] * change);
    }
    return new UnscoredForecasts(
        merged(each, UnscoredForecasts::earlier, first::apply),
        merged(each, UnscoredForecasts::later, last::apply),
        moved);
  }

  /** A fit that failed has no forecasts, and counts as NaN. */
  private static double[] merged(
      List<UnscoredForecasts> parts,
      Function<UnscoredForecasts, double[]> side,
      ToDoubleFunction<double[]> merge) {
    List<double[]> columns = parts.stream().map(side).toList();
    double[] merged = new double[columns.stream().mapToInt(c -> c.length).max().orElse(0)];
    double[] row = new double[columns.size()];
    for (int t = 0; t < merged.length; t++) {
      int at = t;
      Arrays.setAll(row, k -> at < columns.get(k).length ? columns.get(k)[at] : Double.NaN);
      merged[t] = merge.applyAsDouble(row);
    }
    return merged;
  }
}

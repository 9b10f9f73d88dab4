package evovol.score;

import evovol.market.Scale;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What happened and what each model forecast, on the same days, oldest first. Every value is
 * finite.
 *
 * @param days a label for each day, usually its ISO date
 * @param byModel in the user's order; the first is the baseline
 */
public record Forecasts(
    List<String> days, double[] actual, Map<String, double[]> byModel, Scale scale) {

  public Forecasts {
    days = List.copyOf(days);
    byModel = Collections.unmodifiableMap(new LinkedHashMap<>(byModel));
    int count = days.size();
    if (actual.length != count || byModel.values().stream().anyMatch(f -> f.length != count)) {
      throw new IllegalArgumentException(
          "every column needs a value on each of " + count + " days");
    }
  }

  public List<String> models() {
    return List.copyOf(byModel.keySet());
  }

  public double[] of(String model) {
    return Objects.requireNonNull(byModel.get(model), model);
  }

  /** Something of each pair of models, the one listed first being named first. */
  <T> List<T> pairs(BiFunction<String, String, T> of) {
    List<String> names = models();
    List<T> pairs = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (String b : names.subList(i + 1, names.size())) {
        pairs.add(of.apply(names.get(i), b));
      }
    }
    return pairs;
  }

  /** The days from index {@code from} up to, but not including, {@code to}. */
  public Forecasts slice(int from, int to) {
    return select(IntStream.range(from, to).toArray());
  }

  /** The days whose index passes a test. */
  public Forecasts where(IntPredicate kept) {
    return select(IntStream.range(0, days.size()).filter(kept).toArray());
  }

  /** The same forecasts against another proxy on the same scale, on the days when it is known. */
  public Forecasts against(double[] proxy) {
    return new Forecasts(days, proxy, byModel, scale).where(t -> Double.isFinite(proxy[t]));
  }

  private Forecasts select(int[] rows) {
    Map<String, double[]> selected = new LinkedHashMap<>();
    byModel.forEach((model, forecast) -> selected.put(model, Vectors.pick(forecast, rows)));
    return new Forecasts(
        Arrays.stream(rows).mapToObj(days::get).toList(),
        Vectors.pick(actual, rows),
        selected,
        scale);
  }
}

package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.InputFamily;
import evovol.model.features.MarketInputs;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One market's part in a fit.
 *
 * @param origins for each target day fitted, the last row that its forecast knew
 * @param outcomes on the target's scale
 * @param inputs those that this market can supply to a forecast, by name
 * @param dropped target days lost to gaps
 */
record MarketWindow(
    History history,
    int[] origins,
    double[] outcomes,
    Map<String, Feature> inputs,
    List<String> leftOut,
    int dropped) {

  /** A market with fewer rows may lack an input only because its look-back has not yet begun. */
  private static final int YOUNG = 30;

  /**
   * The rows and inputs that {@link Design} keeps. Beside those it keeps an input that is constant
   * here, as it may vary in another market, and an event whose dates start late.
   */
  static MarketWindow of(
      History history, Target target, DefaultFeatures features, List<Feature> offered) {
    List<Feature> candidates = new ArrayList<>(offered);
    candidates.removeIf(input -> features.family(input.name()) == InputFamily.EVENTS);
    Feature level = features.glossary().input(MarketInputs.LN_LEVEL);
    candidates.add(level);
    Design design = Design.of(history, target, candidates);
    Series levels = history.series(level);
    int[] kept =
        IntStream.range(0, design.size())
            .filter(i -> !Double.isNaN(levels.get(design.rows()[i] - target.horizon())))
            .toArray();
    int[] origins = Arrays.stream(kept).map(i -> design.rows()[i] - target.horizon()).toArray();

    Set<String> varying = Set.copyOf(design.names());
    Map<String, Feature> inputs = new LinkedHashMap<>();
    List<String> leftOut = new ArrayList<>();
    for (Feature input : offered) {
      Series series = history.series(input);
      boolean mayStartLate = features.family(input.name()) == InputFamily.EVENTS;
      if (varying.contains(input.name())
          || (history.size() < YOUNG && origins.length == 0)
          || (!Double.isNaN(series.last())
              && (mayStartLate
                  || Arrays.stream(origins).noneMatch(row -> Double.isNaN(series.get(row)))))) {
        inputs.put(input.name(), input);
      } else {
        leftOut.add(input.name());
      }
    }
    return new MarketWindow(
        history, origins, Vectors.pick(design.response(), kept), inputs, leftOut, design.dropped());
  }

  int size() {
    return origins.length;
  }

  /** Writes a series' values at so many origins, from the first named, to a place in an array. */
  void copy(Series series, int first, int count, double[] into, int at) {
    if (count > 0 && origins[first + count - 1] - origins[first] == count - 1) {
      series.copyTo(origins[first], count, into, at);
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = series.get(origins[first + i]);
      }
    }
  }
}

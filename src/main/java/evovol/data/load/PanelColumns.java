package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.MarketData;
import evovol.market.Opening;
import evovol.market.Target;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Checks that markets can be fitted together, and gives each the means of its peers. */
public final class PanelColumns {
  private PanelColumns() {}

  /** The same markets, each with a column for each feature that some model wants averaged. */
  public static List<LoadedMarket> add(ExperimentConfig config, List<LoadedMarket> members) {
    members.forEach(member -> requireAlike(config, members.get(0), member));
    List<Map<String, double[]>> added =
        members.stream().<Map<String, double[]>>map(member -> new TreeMap<>()).toList();
    for (var wanted : wanted(config, members.get(0).target()).entrySet()) {
      Feature feature = wanted.getValue();
      boolean atOpen = config.protocol().atOpen() && feature.columns().contains(Opening.GAP);
      if (!atOpen || config.protocol().sameHours()) {
        List<double[]> means = means(feature, members, atOpen);
        for (int m = 0; m < means.size(); m++) {
          added.get(m).put(wanted.getKey(), means.get(m));
        }
      }
    }
    return IntStream.range(0, members.size())
        .mapToObj(m -> members.get(m).with(config, added.get(m)))
        .toList();
  }

  /**
   * Each market's column of a feature's mean. The mean on a day is over the markets that have a
   * value for that day, the market itself among them, so no later row of any market enters it.
   *
   * @param atOpen whether a row's value becomes known at the next open, and not on its own day
   * @return empty if no market has any value
   */
  private static List<double[]> means(Feature feature, List<LoadedMarket> members, boolean atOpen) {
    List<long[]> days =
        members.stream()
            .map(m -> atOpen ? Openings.days(m.reading()) : m.market().data().days())
            .toList();
    long[] calendar = days.stream().flatMapToLong(Arrays::stream).sorted().distinct().toArray();
    double[] sums = new double[calendar.length];
    int[] counts = new int[calendar.length];
    List<double[]> columns = new ArrayList<>();
    for (int m = 0; m < members.size(); m++) {
      Series values = members.get(m).market().history().series(feature);
      for (int row = 0; row < days.get(m).length; row++) {
        if (!Double.isNaN(values.get(row))) {
          int day = Arrays.binarySearch(calendar, days.get(m)[row]);
          sums[day] += values.get(row);
          counts[day]++;
        }
      }
      columns.add(Vectors.filled(members.get(m).market().size(), Double.NaN));
    }
    for (int m = 0; m < members.size(); m++) {
      for (int row = 0; row < days.get(m).length; row++) {
        int day = Arrays.binarySearch(calendar, days.get(m)[row]);
        columns.get(m)[row] = sums[day] / counts[day];
      }
    }
    return Arrays.stream(counts).anyMatch(count -> count > 0) ? columns : List.of();
  }

  private static void requireAlike(ExperimentConfig config, LoadedMarket one, LoadedMarket other) {
    MarketData first = one.market().data();
    MarketData second = other.market().data();
    if (first.dated() != second.dated()) {
      throw config.fault(
          "panel",
          "only one of %s and %s has dates. Give both a date column."
              .formatted(one.name(), other.name()));
    }
    if (first.daysPerYear() != second.daysPerYear()) {
      throw config.fault(
          "panel",
          "%s has %s rows a year and %s has %s. Run them apart, or set data.days."
              .formatted(one.name(), first.daysPerYear(), other.name(), second.daysPerYear()));
    }
    if (other.needsCalibration()) {
      throw config.fault(
          "panel",
          "the range proxy is scaled on each market's own first window. Forecast rv or total, or set panel = false.");
    }
  }

  private static Map<String, Feature> wanted(ExperimentConfig config, Target target) {
    Map<String, Feature> features = new TreeMap<>();
    for (ModelEntry entry : config.models().entries()) {
      for (var peer : entry.model().peers(target).entrySet()) {
        Feature other = features.put(peer.getKey(), peer.getValue());
        if (other != null && !other.equals(peer.getValue())) {
          String why = "%s defines %s otherwise than a model before it. Run them apart.";
          throw config.fault("models", why.formatted(entry.name(), peer.getKey()));
        }
      }
    }
    return features;
  }
}

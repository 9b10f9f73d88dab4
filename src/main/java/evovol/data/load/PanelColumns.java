package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.feature.Feature;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Opening;
import evovol.market.Target;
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
    List<Market> alone = members.stream().map(LoadedMarket::market).toList();
    List<Map<String, double[]>> added =
        members.stream().<Map<String, double[]>>map(member -> new TreeMap<>()).toList();
    wanted(config, members.get(0).target())
        .forEach(
            (column, feature) -> {
              boolean atOpen =
                  config.protocol().atOpen() && feature.columns().contains(Opening.GAP);
              if (!atOpen || config.protocol().sameHours()) {
                List<long[]> days =
                    members.stream()
                        .map(
                            member ->
                                atOpen
                                    ? Openings.days(member.reading())
                                    : member.market().data().days())
                        .toList();
                List<double[]> means = Peers.means(feature, alone, days);
                IntStream.range(0, means.size())
                    .forEach(m -> added.get(m).put(column, means.get(m)));
              }
            });
    return IntStream.range(0, members.size())
        .mapToObj(m -> members.get(m).with(config, added.get(m)))
        .toList();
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
      entry
          .model()
          .peers(target)
          .forEach(
              (column, feature) -> {
                Feature other = features.put(column, feature);
                if (other != null && !other.equals(feature)) {
                  throw config.fault(
                      "models",
                      "%s defines %s otherwise than a model before it. Run them apart."
                          .formatted(entry.name(), column));
                }
              });
    }
    return features;
  }
}

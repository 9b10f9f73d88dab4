package evovol.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The markets of an experiment. Alone, each is read when it is wanted, so that memory does not grow
 * with their number. As a panel they are all read at once, and given their peers.
 */
public final class MarketSet {
  private final ExperimentConfig config;
  private final boolean many;
  private final List<String> names;
  private final Map<String, Supplier<LoadedMarket>> markets = new HashMap<>();

  public MarketSet(ExperimentConfig config) {
    this.config = config;
    List<String> wanted = new ArrayList<>(config.scoring().proxies());
    config.models().entries().forEach(entry -> wanted.addAll(entry.model().needs()));
    List<MarketSource> sources =
        new Sources(config.data()).markets(config.protocol().column(), wanted);
    names = sources.stream().map(MarketSource::name).toList();
    many = config.data().manyMarkets() || sources.size() > 1;
    if (config.protocol().panel()) {
      readPanel(sources);
    } else {
      sources.forEach(
          source ->
              markets.put(
                  source.name(),
                  () -> {
                    MarketSource.Loaded read = source.reader().get();
                    return checked(source.name(), read, read.reading().market());
                  }));
    }
  }

  /** Whether the outputs are those of many markets, even if only one turns up. */
  public boolean many() {
    return many;
  }

  /** The name of every market, sound or not. */
  public List<String> names() {
    return names;
  }

  /**
   * One market.
   *
   * @throws BadInputException if its data are bad, or do not suit the experiment
   */
  public LoadedMarket get(String name) {
    return Objects.requireNonNull(markets.get(name), name).get();
  }

  /** Refuses several markets, for a command that takes only one. */
  public void requireOne(String command) {
    if (names.size() > 1) {
      throw new BadInputException(
          "evovol %s takes one market, but these data hold %s. Name one in data.file or data.markets."
              .formatted(command, names.size()));
    }
  }

  private LoadedMarket checked(String name, MarketSource.Loaded read, Market market) {
    LoadedMarket loaded = LoadedMarket.of(config, name, read, market);
    Requirements.check(config, loaded);
    if (config.protocol().panel() && loaded.needsCalibration()) {
      throw config.fault(
          "panel",
          "the range proxy is scaled on each market's own first window. Forecast rv or total, or set panel = false.");
    }
    return loaded;
  }

  private void readPanel(List<MarketSource> sources) {
    Map<String, MarketSource.Loaded> sound = new LinkedHashMap<>();
    for (MarketSource source : sources) {
      try {
        sound.put(source.name(), source.reader().get());

      } catch (BadInputException fault) {
        markets.put(
            source.name(),
            () -> {
              throw fault;
            });
      }
    }
    if (sound.isEmpty()) {
      return;
    }
    List<String> members = List.copyOf(sound.keySet());
    List<Market> alone = sound.values().stream().map(read -> read.reading().market()).toList();
    Target target = sharedTarget(members, alone);
    List<Market> withPeers = Peers.add(alone, peerFeatures(target));
    sound.forEach(
        (name, read) -> {
          Market market = withPeers.get(members.indexOf(name));
          markets.put(name, () -> checked(name, read, market));
        });
  }

  private Target sharedTarget(List<String> names, List<Market> all) {
    MarketData first = all.get(0).data();
    for (int m = 1; m < all.size(); m++) {
      MarketData other = all.get(m).data();
      if (other.dated() != first.dated()) {
        throw config.fault(
            "panel",
            "only one of %s and %s has dates. Give both a date column."
                .formatted(names.get(0), names.get(m)));
      }
      if (other.daysPerYear() != first.daysPerYear()) {
        throw config.fault(
            "panel",
            "%s has %s rows a year and %s has %s. Run them apart, or set data.days."
                .formatted(names.get(0), first.daysPerYear(), names.get(m), other.daysPerYear()));
      }
    }
    return config.protocol().target(all.get(0));
  }

  private Map<String, Feature> peerFeatures(Target target) {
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

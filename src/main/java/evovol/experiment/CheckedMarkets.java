package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.data.load.DataCache;
import evovol.data.load.LoadedMarket;
import evovol.data.load.MarketSet;
import evovol.data.load.PanelColumns;
import evovol.data.load.Requirements;
import evovol.walk.Period;
import java.util.List;
import java.util.Optional;

/**
 * The markets of an experiment, with their doubtful values weighed and their columns checked
 * against its models. Alone, each is read when it is wanted, so that memory does not grow with
 * their number. As a panel they are all read at once, and given their peers.
 */
public final class CheckedMarkets {
  private final MarketSet set;
  private final Period period;
  private final Optional<ByMarket<LoadedMarket>> panel;

  /** The doubts are weighed for a command that forecasts this period. */
  public CheckedMarkets(ExperimentConfig config, Period period, DataCache data) {
    this.set = new MarketSet(config, data);
    this.period = period;
    this.panel = config.protocol().panel() ? Optional.of(readPanel(config)) : Optional.empty();
  }

  public MarketSet set() {
    return set;
  }

  /**
   * One market, for this experiment or one that differs from it only in its models.
   *
   * @throws BadInputException if its data are bad, or do not suit the experiment
   */
  public LoadedMarket get(String name, ExperimentConfig config) {
    LoadedMarket loaded =
        panel.isPresent() ? panel.get().get(name) : Doubts.weighed(config, period, set, name);
    Requirements.check(config, loaded);
    return loaded;
  }

  private ByMarket<LoadedMarket> readPanel(ExperimentConfig config) {
    ByMarket<LoadedMarket> read =
        ByMarket.of(set.names(), 1, name -> Doubts.weighed(config, period, set, name));
    if (!read.done().isEmpty()) {
      PanelColumns.add(config, List.copyOf(read.done().values()))
          .forEach(member -> read.done().put(member.name(), member));
    }
    return read;
  }
}

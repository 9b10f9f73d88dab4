package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.config.ModelSet;
import evovol.data.load.LoadedMarket;
import evovol.execute.Execution;
import evovol.execute.Finished;
import evovol.forecast.Track;
import evovol.forecast.WalkForward;
import evovol.market.Market;
import evovol.market.Panel;
import evovol.model.Combination;
import evovol.walk.PanelPlan;
import evovol.walk.Period;
import evovol.walk.Plan;
import evovol.walk.Work;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The walks of an experiment's models through its markets: the work, and then the forecasts. */
final class Walks {
  private final ExperimentConfig config;
  private final CheckedMarkets markets;
  private final Period period;
  private final ModelSet models;

  /** The plan of each member of a panel. */
  private final Optional<ByMarket<Plan>> members;

  /** Those, and the members that are only learnt from. */
  private final Optional<PanelPlan> panel;

  /** A market that is fitted alone is planned again in its turn if memory has run short. */
  private final Map<String, SoftReference<Plan>> planned = new ConcurrentHashMap<>();

  /** Through some of the markets, with some of the experiment's models. */
  Walks(
      ExperimentConfig config,
      CheckedMarkets markets,
      List<String> names,
      Period period,
      ModelSet models) {
    this.config = config;
    this.markets = markets;
    this.period = period;
    this.models = models;
    if (!config.protocol().panel()) {
      members = Optional.empty();
      panel = Optional.empty();
      return;
    }
    ByMarket<LoadedMarket> read = ByMarket.of(names, 1, this::market).requireAny();
    List<Market> all = read.done().values().stream().map(LoadedMarket::market).toList();
    long[] calendar = new Panel(all).calendar();
    long firstRefit = period.firstRefit(config.protocol(), all.get(0), calendar);
    ByMarket<Plan> plans =
        ByMarket.of(names, 1, name -> period.plan(config, read.get(name), calendar));
    // A market with no day to test is still learnt from, so that the others do not depend on that.
    List<Plan> learnt = new ArrayList<>();
    read.done()
        .forEach(
            (name, market) ->
                learnt.add(
                    plans.done().getOrDefault(name, new Plan(market, config.protocol(), 0, 0))));
    members = Optional.of(plans);
    panel = Optional.of(new PanelPlan(learnt, firstRefit));
  }

  private LoadedMarket market(String name) {
    LoadedMarket loaded = markets.get(name, config);
    return period == Period.NEXT ? loaded.withoutStaleInputs(config) : loaded;
  }

  /**
   * One market's plan, which is kept until it is taken.
   *
   * @throws BadInputException if its data are bad, or do not cover the period
   */
  Plan plan(String name) {
    Plan plan =
        members
            .map(all -> all.get(name))
            .or(() -> Optional.ofNullable(planned.get(name)).map(SoftReference::get))
            .orElseGet(() -> period.plan(config, market(name)));
    planned.put(name, new SoftReference<>(plan));
    return plan;
  }

  /** The plan for the last time, marked if the market has stopped before the others. */
  Plan take(String name) {
    Plan plan = plan(name);
    planned.remove(name);
    // The markets of a next forecast are read in their turn, too late to compare their ends here.
    return period == Period.NEXT ? plan : plan.marked(markets.set().stopped(name));
  }

  /** That of the models which are fitted to all markets at once. It is done first. */
  Work jointWork() {
    List<ModelEntry> joint = models.entries().stream().filter(ModelEntry::joint).toList();
    return panel.map(all -> all.work(joint)).orElse(Work.NONE);
  }

  /** That of the other models, on one market. */
  Work work(Plan plan) {
    return PanelPlan.of(plan).work(models.entries().stream().filter(e -> !e.joint()).toList());
  }

  /**
   * One market's forecasts, once both kinds of work are finished.
   *
   * @param learnt as for a {@link WalkForward}
   */
  WalkForward forward(
      Plan plan,
      List<Finished> joint,
      List<Finished> own,
      Map<String, Combination.Weights> learnt) {
    int place = panel.map(all -> all.placeOf(plan.loaded().name())).orElse(0);
    List<Track> tracks = new ArrayList<>(Track.of(joint, place));
    tracks.addAll(Track.of(own, 0));
    return new WalkForward(plan, models, config.scoring().risk(), tracks, learnt);
  }

  /** The same, with the market's own work done now. */
  WalkForward forward(
      String name,
      List<Finished> joint,
      Execution execution,
      Map<String, Combination.Weights> learnt) {
    Plan plan = take(name);
    return forward(plan, joint, execution.run(work(plan)), learnt);
  }
}

package evovol.walk;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.data.load.LoadedMarket;
import evovol.data.load.MarketSet;
import evovol.error.BadInputException;
import evovol.market.Panel;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The walks of some models through every market of an experiment, planned and checked, so that only
 * the long work is left.
 */
public final class Walks {
  /** Where finished tasks are kept. */
  public record Journals(Optional<Path> panel, Function<String, Optional<Path>> market) {
    public static final Journals NONE = new Journals(Optional.empty(), name -> Optional.empty());
  }

  private final ExperimentConfig config;
  private final MarketSet markets;
  private final Period period;
  private final List<ModelEntry> joint;
  private final List<ModelEntry> alone;
  private final Map<String, String> faults = new ConcurrentHashMap<>();

  /** A market that is fitted alone is read again in its turn if memory has run short. */
  private final Map<String, SoftReference<Plan>> plans = new ConcurrentHashMap<>();

  private final Optional<PanelPlan> panel;
  private long tasks;

  /** Bad data are refused here, but for one market of many, which is noted and passed over. */
  public Walks(
      ExperimentConfig config, MarketSet markets, Period period, List<ModelEntry> entries) {
    this.config = config;
    this.markets = markets;
    this.period = period;
    this.joint = entries.stream().filter(ModelEntry::joint).toList();
    this.alone = entries.stream().filter(entry -> !entry.joint()).toList();
    if (config.protocol().panel()) {
      panel = planPanel();
    } else if (period == Period.NEXT && markets.many()) {
      // Each has one fit, and reading is much of the work, so it is left to the threads.
      panel = Optional.empty();
      tasks = markets.names().size() * alone.stream().mapToLong(e -> e.model().runs()).sum();
    } else {
      panel = Optional.empty();
      markets.names().forEach(name -> attempt(name, () -> keep(period.plan(config, market(name)))));
    }
    refuseIfNoneIsSound();
  }

  /** Throws the faults so far, if every market has one. */
  public void refuseIfNoneIsSound() {
    if (faults.size() == markets.names().size()) {
      throw new BadInputException(faults().values().stream().distinct().toList());
    }
  }

  public long tasks() {
    return tasks;
  }

  /** Why each market that was passed over was, in the markets' order. */
  public Map<String, String> faults() {
    return inOrder(faults);
  }

  /**
   * Runs the tasks: first those of the whole panel, then each market's own.
   *
   * @param use is given each market's walk as it ends, on any thread
   * @return what it made of each, in the markets' order
   */
  public <T> Map<String, T> run(Walker walker, Journals journals, Function<WalkForward, T> use) {
    Map<String, List<Track>> shared = new HashMap<>();
    panel.ifPresent(
        all -> {
          walker.progress().panel(all.taskCount(joint));
          List<List<Track>> tracks = walker.walk(all, joint, journals.panel());
          for (int m = 0; m < tracks.size(); m++) {
            shared.put(all.plans().get(m).loaded().name(), tracks.get(m));
          }
        });
    Map<String, T> done = new ConcurrentHashMap<>();
    try (Workers workers = new Workers(walker.runner().marketsAtOnce())) {
      workers.forEach(
          markets.names().stream().filter(name -> !faults.containsKey(name)).toList(),
          name ->
              attempt(
                  name,
                  () -> {
                    Plan plan = marked(take(name));
                    List<Track> tracks = new ArrayList<>(shared.getOrDefault(name, List.of()));
                    tracks.addAll(
                        walker
                            .walk(PanelPlan.of(plan), alone, journals.market().apply(name))
                            .get(0));
                    done.put(name, use.apply(new WalkForward(plan, tracks)));
                  }));
    }
    return inOrder(done);
  }

  /**
   * A market with no day to test is still learnt from, so that the others do not depend on that.
   */
  private Optional<PanelPlan> planPanel() {
    List<LoadedMarket> members = new ArrayList<>();
    markets.names().forEach(name -> attempt(name, () -> members.add(market(name))));
    if (members.isEmpty()) {
      return Optional.empty();
    }
    long[] calendar = new Panel(members.stream().map(LoadedMarket::market).toList()).calendar();
    long firstRefit = period.firstRefit(config.protocol(), members.get(0).market(), calendar);
    List<Plan> all = new ArrayList<>();
    for (LoadedMarket member : members) {
      attempt(member.name(), () -> all.add(keep(period.plan(config, member, calendar))));
      if (faults.containsKey(member.name())) {
        all.add(new Plan(member, config.protocol(), 0, 0));
      }
    }
    PanelPlan plan = new PanelPlan(all, firstRefit);
    tasks += plan.taskCount(joint);
    return Optional.of(plan);
  }

  private Plan keep(Plan plan) {
    tasks += PanelPlan.of(plan).taskCount(alone);
    plans.put(plan.loaded().name(), new SoftReference<>(plan));
    return plan;
  }

  /** The plans of a panel are held by the panel's, and so are always at hand. */
  private Plan take(String name) {
    return Optional.ofNullable(plans.remove(name))
        .map(SoftReference::get)
        .orElseGet(() -> period.plan(config, market(name)));
  }

  private LoadedMarket market(String name) {
    LoadedMarket loaded = markets.get(name);
    return period == Period.NEXT ? loaded.withoutStaleInputs(config) : loaded;
  }

  /** The markets of a next forecast are read in their turn, too late to compare their ends here. */
  private Plan marked(Plan plan) {
    LoadedMarket loaded = plan.loaded();
    return period == Period.NEXT
        ? plan
        : new Plan(
            loaded.marked(markets.stopped(loaded.name())),
            plan.protocol(),
            plan.firstOrigin(),
            plan.days());
  }

  private void attempt(String market, Runnable work) {
    try {
      work.run();
    } catch (BadInputException e) {
      if (!markets.many()) {
        throw e;
      }
      faults.put(market, e.getMessage());
    }
  }

  private <T> Map<String, T> inOrder(Map<String, T> byMarket) {
    Map<String, T> ordered = new LinkedHashMap<>();
    markets
        .names()
        .forEach(
            name ->
                Optional.ofNullable(byMarket.get(name))
                    .ifPresent(value -> ordered.put(name, value)));
    return ordered;
  }
}

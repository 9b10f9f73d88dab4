package evovol.experiment;

import evovol.config.CombinationEntry;
import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.data.load.DataCache;
import evovol.data.load.LoadedMarket;
import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.execute.Outcome;
import evovol.forecast.WalkForward;
import evovol.market.Market;
import evovol.market.Panel;
import evovol.model.Combination;
import evovol.model.Summary;
import evovol.model.saved.SavedModel;
import evovol.result.WholeFit;
import evovol.walk.Period;
import evovol.walk.Plan;
import evovol.walk.Task;
import evovol.walk.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The use case behind {@code evovol fit}: one model, fitted once to every row from train.from on.
 */
public final class Fitting {
  private static final int FEWEST_DAYS = 10;

  private final ExperimentConfig config;
  private final String model;
  private final Optional<CombinationEntry> combination;
  private final CheckedMarkets markets;

  /** For an experiment that has only the model to fit, and any that it combines. */
  public Fitting(ExperimentConfig config, String model) {
    this.config = config;
    this.model = model;
    this.combination = config.models().combination(model);
    this.markets = new CheckedMarkets(config, Period.NEXT, new DataCache());
  }

  /** One market's model as it is saved, and the warnings of its fit. */
  public record Stored(SavedModel model, List<String> warnings) {}

  public List<String> markets() {
    return markets.set().names();
  }

  /** Whether each of several markets gets a fit of its own. */
  public boolean fitsApart() {
    return markets().size() > 1
        && (combination.isPresent() || !config.models().entry(model).joint());
  }

  /** Fits the model to each market apart. */
  public ByMarket<Stored> fitEach(Execution execution) {
    return ByMarket.of(
        markets(),
        execution,
        (name, each) -> {
          WholeFit fit = fit(List.of(name), each);
          return new Stored(saved(fit, List.of(name), each), fit.warnings());
        });
  }

  /** The fit to a single market, or that of a panel model to all. */
  public WholeFit fit(Execution execution) {
    if (fitsApart()) {
      throw new BadInputException(
          "evovol fit takes one market, but these data hold %s. Name one in data.file or data.markets."
              .formatted(markets().size()));
    }
    return fit(markets(), execution);
  }

  /** A fit to these markets as it is saved. A combination's members are fitted for that. */
  public SavedModel saved(WholeFit fit, List<String> names, Execution execution) {
    List<WholeFit> members =
        combination.stream()
            .flatMap(entry -> entry.of().stream())
            .map(name -> fit(config.models().entry(name), names, execution))
            .toList();
    return Saving.save(config, fit, members).withChecksum();
  }

  /** A combination is fitted to its members' test forecasts. */
  private WholeFit fit(List<String> names, Execution execution) {
    return combination
        .map(entry -> fit(entry, names, execution))
        .orElseGet(() -> fit(config.models().entry(model), names, execution));
  }

  private WholeFit fit(ModelEntry entry, List<String> names, Execution execution) {
    List<LoadedMarket> members =
        names.stream().map(name -> calibrated(markets.get(name, config))).toList();
    LoadedMarket first = members.get(0);
    List<Market> fitted = new ArrayList<>();
    List<Task.Stretch> windows = new ArrayList<>();
    if (members.size() > 1) {
      // A market with no rows gets the formula that all share, which suits any other market too.
      fitted.add(first.market().withoutRows());
      windows.add(new Task.Stretch(0, 0, 0, 0, 0, true, false));
    }
    for (LoadedMarket member : members) {
      fitted.add(member.market());
      windows.add(new Task.Stretch(firstRow(member), member.market().size(), 0, 0, 0, true, false));
    }
    Panel panel = new Panel(fitted);
    long[] calendar = panel.calendar();
    long lastDay = calendar[calendar.length - 1];
    long seed = config.protocol().seed();
    List<Task> tasks = new ArrayList<>();
    for (int run = 0; run < entry.model().runs(); run++) {
      tasks.add(
          new Task(
              entry.spec(),
              first.target(),
              seed,
              lastDay,
              run,
              false,
              entry.joint(),
              false,
              windows));
    }

    List<Outcome> outcomes =
        execution.run(new Work(panel, tasks)).stream().map(done -> done.outcomes().get(0)).toList();
    List<Summary> runs = outcomes.stream().map(Outcome::summary).filter(Objects::nonNull).toList();
    if (runs.isEmpty()) {
      throw new BadInputException(
          "The fit of %s to %s failed: %s. Check the data, or choose another model."
              .formatted(entry.name(), first.file(), outcomes.get(0).failure()));
    }
    List<String> warnings = new ArrayList<>();
    for (LoadedMarket member : members) {
      int size = member.market().size();
      member
          .warnings(size - 1, size)
          .forEach(
              warning ->
                  warnings.add(members.size() > 1 ? member.name() + ": " + warning : warning));
    }
    if (runs.size() < outcomes.size()) {
      warnings.add(
          "%s of %s runs failed.".formatted(outcomes.size() - runs.size(), outcomes.size()));
    }
    warnings.addAll(FitRecords.faults(runs.get(0)));
    long firstDay =
        members.stream()
            .mapToLong(member -> member.market().data().days()[firstRow(member)])
            .min()
            .orElseThrow();
    return new WholeFit(
        entry.name(),
        entry.spec().kind(),
        first.market(),
        first.target(),
        members.stream().flatMap(member -> member.files().stream()).distinct().toList(),
        first.market().data().label(firstDay),
        first.market().data().label(lastDay),
        runs,
        FitRecords.formulas(runs),
        Optional.of(FitRecords.evolved(runs)).filter(all -> !all.isEmpty()).map(FitRecords::search),
        warnings);
  }

  private WholeFit fit(CombinationEntry entry, List<String> names, Execution execution) {
    Walks walks = new Walks(config, markets, names, Period.TO_THE_END, config.models());

    WalkForward walk =
        walks.forward(names.get(0), execution.run(walks.jointWork()), execution, Map.of());
    Plan plan = walk.plan();
    Summary.Builder summary = Summary.of(plan.days(), 0);
    Combination.Weights weights = Objects.requireNonNull(walk.finalWeights().get(entry.name()));
    weights.named(entry.of()).forEach(summary::coefficient);
    summary.state(
        SavedModel.WEIGHTS,
        DoubleStream.concat(DoubleStream.of(weights.intercept()), DoubleStream.of(weights.slopes()))
            .toArray());
    return new WholeFit(
        entry.name(),
        Combination.KIND,
        plan.market(),
        plan.target(),
        plan.loaded().files(),
        plan.label(0),
        plan.label(plan.days() - 1),
        List.of(summary.build()),
        List.of(),
        Optional.empty(),
        plan.loaded().warnings(plan.firstOrigin(), plan.market().size()));
  }

  private int firstRow(LoadedMarket member) {
    return config.protocol().trainFromRow(member.market());
  }

  private LoadedMarket calibrated(LoadedMarket member) {
    int rows = member.market().size() - firstRow(member);
    if (rows < FEWEST_DAYS) {
      throw new BadInputException(
          "%s has only %s rows to fit on, which is too few: %s are needed. Add rows, or check train.from."
              .formatted(member.file(), rows, FEWEST_DAYS));
    }
    return member.calibratedOn(firstRow(member), member.market().size());
  }
}

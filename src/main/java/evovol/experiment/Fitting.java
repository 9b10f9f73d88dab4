package evovol.experiment;

import evovol.config.CombinationEntry;
import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.data.load.LoadedMarket;
import evovol.data.load.MarketSet;
import evovol.error.BadInputException;
import evovol.market.Market;
import evovol.market.Panel;
import evovol.model.Combination;
import evovol.model.Summary;
import evovol.model.saved.SavedModel;
import evovol.result.WholeFit;
import evovol.walk.Doubts;
import evovol.walk.Outcome;
import evovol.walk.Period;
import evovol.walk.Plan;
import evovol.walk.Progress;
import evovol.walk.Runner;
import evovol.walk.Task;
import evovol.walk.WalkForward;
import evovol.walk.Walker;
import evovol.walk.Walks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The use case behind {@code evovol fit}: one model, fitted once to every row from train.from on.
 */
public final class Fitting {
  private static final int FEWEST_DAYS = 10;

  private final ExperimentConfig config;
  private final MarketSet markets;

  /** For an experiment that has only the model to fit, and any that it combines. */
  public Fitting(ExperimentConfig config) {
    this(config, new MarketSet(config, Doubts.weighing(config, Period.NEXT)));
  }

  private Fitting(ExperimentConfig config, MarketSet markets) {
    this.config = config;
    this.markets = markets;
  }

  /** One market's model as it is saved, and the warnings of its fit. */
  public record Stored(SavedModel model, List<String> warnings) {}

  public List<String> markets() {
    return markets.names();
  }

  /** Whether each of several markets gets a fit of its own. */
  public boolean fitsApart(String model) {
    return markets.names().size() > 1 && !isJoint(model);
  }

  private boolean isJoint(String model) {
    return config.models().combination(model).isEmpty() && config.models().entries().get(0).joint();
  }

  /**
   * Fits the model to each market apart.
   *
   * @param faults gains the reason for each market that has no fit
   */
  public Map<String, Stored> fitEach(
      String model, Runner runner, Progress progress, Map<String, String> faults) {
    progress.planned(markets.names().size());
    return EachMarket.map(
        markets.names(),
        runner,
        faults,
        name -> {
          Fitting own = new Fitting(config, markets.only(name, config));
          WholeFit fit = own.fit(model, runner, Progress.NONE);
          SavedModel saved = Saving.save(config, fit, own.members(model, runner));
          progress.finished();
          return new Stored(saved, fit.warnings());
        });
  }

  /** A combination is fitted to its members' test forecasts, and a panel model to all markets. */
  public WholeFit fit(String model, Runner runner, Progress progress) {
    Optional<CombinationEntry> combination = config.models().combination(model);
    ModelEntry entry = config.models().entries().get(0);
    if (!isJoint(model)) {
      markets.requireOne("fit");
    }
    return combination
        .map(found -> fit(found, runner, progress))
        .orElseGet(() -> fit(entry, runner, progress));
  }

  /** A fit of each model that a combination weighs, in its order. None for any other model. */
  public List<WholeFit> members(String model, Runner runner) {
    return config.models().combination(model).stream()
        .flatMap(combination -> combination.of().stream())
        .map(name -> fit(config.models().entry(name), runner, Progress.NONE))
        .toList();
  }

  private WholeFit fit(ModelEntry entry, Runner runner, Progress progress) {
    List<LoadedMarket> members =
        markets.names().stream().map(markets::get).map(this::calibrated).toList();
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
    Outcome[] outcomes = new Outcome[entry.model().runs()];
    progress.planned(outcomes.length);
    runner.run(
        panel,
        IntStream.range(0, outcomes.length)
            .mapToObj(
                run ->
                    new Task(
                        entry.spec(),
                        first.target(),
                        config.protocol().seed(),
                        lastDay,
                        run,
                        entry.joint(),
                        false,
                        windows))
            .toList(),
        (task, each) -> {
          outcomes[task.run()] = each.get(0);
          progress.finished();
        });
    List<Summary> runs =
        Arrays.stream(outcomes).map(Outcome::summary).filter(Objects::nonNull).toList();
    if (runs.isEmpty()) {
      throw new BadInputException(
          "The fit of %s to %s failed: %s. Check the data, or choose another model."
              .formatted(entry.name(), first.file(), outcomes[0].failure()));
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
    if (runs.size() < outcomes.length) {
      warnings.add(
          "%s of %s runs failed.".formatted(outcomes.length - runs.size(), outcomes.length));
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

  private WholeFit fit(CombinationEntry entry, Runner runner, Progress progress) {
    Walks walks = new Walks(config, markets, Period.TO_THE_END, config.models().entries());
    progress.planned(walks.tasks());
    Map<String, WalkForward> done =
        walks.run(new Walker(runner, progress), Walks.Journals.NONE, each -> each);
    walks.refuseIfNoneIsSound();
    WalkForward walk = done.values().iterator().next();
    Plan plan = walk.plan();
    Summary.Builder summary = Summary.of(plan.days(), 0);
    Combination.Weights weights = walk.finalWeights(entry);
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

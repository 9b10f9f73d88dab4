package evovol.experiment;

import evovol.error.BadInputException;
import evovol.experiment.ModelSet.CombinationEntry;
import evovol.experiment.ModelSet.ModelEntry;
import evovol.file.InputFile;
import evovol.market.Market;
import evovol.market.Target;
import evovol.model.Combination;
import evovol.model.Summary;
import evovol.walk.Outcome;
import evovol.walk.Progress;
import evovol.walk.Runner;
import evovol.walk.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One model fitted once, to every row from train.from on.
 *
 * @param runs the summary of each run that did not fail; there is at least one
 */
public record WholeFit(
    String model,
    String kind,
    Market market,
    Target target,
    List<InputFile> inputs,
    String from,
    List<Summary> runs,
    List<String> warnings) {

  private static final int FEWEST_DAYS = 10;

  /** Fits a model of the experiment. A combination is fitted to its members' test forecasts. */
  public static WholeFit of(
      ExperimentConfig experiment, String model, Runner runner, Progress progress) {
    Sample sample = new Sample(experiment, experiment.onlyMarket("fit"));
    return experiment
        .lineup
        .blend(model)
        .map(blend -> of(Plan.toTheEnd(sample), blend, runner, progress))
        .orElseGet(() -> of(sample, experiment.lineup.entrants().get(0), runner, progress));
  }

  private static WholeFit of(Sample whole, ModelEntry entrant, Runner runner, Progress progress) {
    int first = whole.trainFrom();
    int size = whole.market.size();
    if (size - first < FEWEST_DAYS) {
      throw new BadInputException(
          "%s has only %s rows to fit on, which is too few: %s are needed. Add rows, or check train.from."
              .formatted(whole.file(), size - first, FEWEST_DAYS));
    }
    Sample sample = whole.calibratedOn(first, size);
    long seed = sample.experiment.protocol.seed();
    Outcome[] outcomes = new Outcome[entrant.spec().model().runs()];
    progress.planned(outcomes.length);
    runner.run(
        sample.market,
        IntStream.range(0, outcomes.length)
            .mapToObj(run -> new Task(entrant.spec(), sample.target, seed, first, size, 1, run))
            .toList(),
        (task, outcome) -> {
          outcomes[task.run()] = outcome;
          progress.finished();
        });
    List<Summary> runs =
        Arrays.stream(outcomes).map(Outcome::summary).filter(Objects::nonNull).toList();
    if (runs.isEmpty()) {
      throw new BadInputException(
          "The fit of %s to %s failed: %s. Check the data, or choose another model."
              .formatted(entrant.name(), sample.file(), outcomes[0].failure()));
    }
    List<String> warnings = sample.warnings(size, size);
    if (runs.size() < outcomes.length) {
      warnings.add(
          "%s of %s runs failed.".formatted(outcomes.length - runs.size(), outcomes.length));
    }
    warnings.addAll(faults(runs.get(0)));
    return new WholeFit(
        entrant.name(),
        entrant.spec().kind(),
        sample.market,
        sample.target,
        sample.loaded.files(),
        sample.market.label(first),
        runs,
        warnings);
  }

  private static WholeFit of(Plan plan, CombinationEntry blend, Runner runner, Progress progress) {
    Sample sample = plan.sample;
    progress.planned(plan.taskCount(sample.experiment.lineup.entrants()));
    WalkForward walk =
        WalkForward.run(
            plan, sample.experiment.lineup.entrants(), runner, Optional.empty(), progress);
    Summary.Builder summary = Summary.of(plan.days(), 0);
    walk.finalWeights(blend).named(blend.of()).forEach(summary::coefficient);
    return new WholeFit(
        blend.name(),
        Combination.KIND,
        sample.market,
        sample.target,
        sample.loaded.files(),
        plan.label(0),
        List.of(summary.build()),
        sample.warnings(plan.known(0), sample.market.size()));
  }

  /** What a user should know about a single fit. */
  static List<String> faults(Summary summary) {
    List<String> faults = new ArrayList<>();
    if (!summary.converged()) {
      faults.add("The fit did not converge.");
    }
    if (!summary.onBound().isEmpty()) {
      faults.add("The fit ended on a bound of " + String.join(", ", summary.onBound()) + ".");
    }
    return faults;
  }

  /** The last day fitted. */
  public String to() {
    return market.label(market.size() - 1);
  }

  /** The runs' formulas, from the lowest training error up; none if the model has none. */
  public List<FitDiagnostics.Formula> formulas() {
    return FitDiagnostics.formulas(runs);
  }

  public Optional<FitDiagnostics.Search> search() {
    return Optional.of(FitDiagnostics.evolved(runs))
        .filter(e -> !e.isEmpty())
        .map(FitDiagnostics.Search::of);
  }
}

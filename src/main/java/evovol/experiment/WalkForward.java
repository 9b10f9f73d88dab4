package evovol.experiment;

import evovol.experiment.ModelSet.CombinationEntry;
import evovol.model.Combination;
import evovol.walk.Journal;
import evovol.walk.Outcome;
import evovol.walk.Progress;
import evovol.walk.Runner;
import evovol.walk.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Every model's forecasts through a plan: first the fitted models, then their combinations. */
final class WalkForward {
  final Plan plan;
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private final Map<String, Track.Path> paths = new LinkedHashMap<>();

  private WalkForward(Plan plan, List<ModelSet.ModelEntry> entrants) {
    this.plan = plan;
    entrants.forEach(entrant -> tracks.put(entrant.name(), new Track(plan, entrant)));
  }

  /** Runs the tasks of these models that the journal, if there is one, does not hold. */
  static WalkForward run(
      Plan plan,
      List<ModelSet.ModelEntry> entrants,
      Runner runner,
      Optional<Path> journal,
      Progress progress) {
    WalkForward walk = new WalkForward(plan, entrants);
    BiConsumer<Task, Outcome> keep =
        (task, outcome) -> walk.track(task.spec().name()).accept(task, outcome);
    BiConsumer<Task, Outcome> recalled = keep.andThen((task, outcome) -> progress.recalled());
    BiConsumer<Task, Outcome> finished = keep.andThen((task, outcome) -> progress.finished());
    List<Task> tasks = walk.interleavedTasks();
    if (journal.isPresent()) {
      Journal.run(journal.get(), runner, plan.sample.market, tasks, recalled, finished);
    } else {
      runner.run(plan.sample.market, tasks, finished);
    }
    walk.tracks.forEach((name, track) -> walk.paths.put(name, track.path()));
    return walk;
  }

  Track track(String model) {
    return Objects.requireNonNull(tracks.get(model), model);
  }

  Track.Path path(String model) {
    return Objects.requireNonNull(paths.get(model), model);
  }

  /**
   * A combination's forecasts. Its weights are renewed on its schedule, and when first they can be.
   */
  Track.Path path(CombinationEntry blend) {
    double[] outcomes = plan.outcomes(plan.sample.target.column());
    List<double[]> members = members(blend);
    double[] forecasts = new double[plan.days()];
    Combination.Weights weights = blend.combination().fit(outcomes, members, 0);
    for (int day = 0; day < forecasts.length; day++) {
      int known = outcomesKnown(day);
      if (day % blend.refitEvery() == 0 || known == Combination.FEWEST_OUTCOMES) {
        weights = blend.combination().fit(outcomes, members, known);
      }
      int today = day;
      forecasts[day] = weights.apply(members.stream().mapToDouble(f -> f[today]).toArray());
    }
    return Track.Path.of(plan, forecasts, 0);
  }

  /** A combination's weights once every outcome of the plan is known. */
  Combination.Weights finalWeights(CombinationEntry blend) {
    return blend
        .combination()
        .fit(plan.outcomes(plan.sample.target.column()), members(blend), plan.days());
  }

  private List<double[]> members(CombinationEntry blend) {
    return blend.of().stream().map(name -> path(name).forecasts()).toList();
  }

  private int outcomesKnown(int day) {
    return Math.max(0, plan.known(day) - plan.row(0));
  }

  /** Spreads each model's tasks evenly, so that the share done is about the share of time spent. */
  private List<Task> interleavedTasks() {
    record Placed(Task task, double position) {}
    List<Placed> placed = new ArrayList<>();
    for (Track track : tracks.values()) {
      List<Task> own = track.tasks();
      for (int i = 0; i < own.size(); i++) {
        placed.add(new Placed(own.get(i), (i + 0.5) / own.size()));
      }
    }
    return placed.stream()
        .sorted(Comparator.comparingDouble(Placed::position))
        .map(Placed::task)
        .toList();
  }
}

package evovol.experiment;

import evovol.experiment.ModelSet.ModelEntry;
import evovol.experiment.Plan.Refit;
import evovol.model.Summary;
import evovol.walk.Outcome;
import evovol.walk.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One model's way through a plan: its tasks, their outcomes as they come, and its forecasts. */
final class Track {
  /**
   * A forecast for every test day.
   *
   * @param fallbacks days on which the fallback rule stood in
   * @param droppedRuns forecasts of single runs left out of a mean because they were not finite
   */
  record Path(double[] forecasts, int fallbacks, int droppedRuns) {
    /** Replaces each value that is no variance, and counts it. */
    static Path of(Plan plan, double[] forecasts, int droppedRuns) {
      int fallbacks = 0;
      for (int day = 0; day < forecasts.length; day++) {
        if (!plan.sample.target.scale().admits(forecasts[day])) {
          forecasts[day] = plan.sample.fallback(plan.known(day));
          fallbacks++;
        }
      }
      return new Path(forecasts, fallbacks, droppedRuns);
    }
  }

  /** The mean of one day's runs, less those that are not finite. It is NaN if none is. */
  record Mean(double value, int dropped) {
    static Mean of(double[] runs) {
      double[] finite = Arrays.stream(runs).filter(Double::isFinite).toArray();
      double sum = Arrays.stream(finite).reduce(0, Double::sum);
      return new Mean(sum / finite.length, runs.length - finite.length);
    }
  }

  final ModelEntry entrant;
  final List<Refit> refits;
  private final Plan plan;
  private final int[] knownAtRefit;
  private final Outcome[][] outcomes;

  Track(Plan plan, ModelEntry entrant) {
    this.plan = plan;
    this.entrant = entrant;
    this.refits = plan.refits(entrant);
    this.knownAtRefit = refits.stream().mapToInt(refit -> plan.known(refit.first())).toArray();
    this.outcomes = new Outcome[refits.size()][entrant.spec().model().runs()];
  }

  List<Task> tasks() {
    return refits.stream().flatMap(refit -> plan.tasks(entrant, refit).stream()).toList();
  }

  synchronized void accept(Task task, Outcome outcome) {
    int refit = Arrays.binarySearch(knownAtRefit, task.known());
    outcomes[refit][task.run()] = refit == refits.size() - 1 ? outcome : trimmed(outcome);
  }

  /** The outcome of each run of a refit. */
  synchronized List<Outcome> outcomes(int refit) {
    return List.of(outcomes[refit]);
  }

  /** The summary of each run of a refit that did not fail. */
  List<Summary> summaries(int refit) {
    return outcomes(refit).stream().map(Outcome::summary).filter(Objects::nonNull).toList();
  }

  /** Each day's mean over the runs whose forecast is finite. */
  Path path() {
    double[] forecasts = new double[plan.days()];
    int dropped = 0;
    for (int r = 0; r < refits.size(); r++) {
      Refit refit = refits.get(r);
      List<double[]> runs = new ArrayList<>();
      outcomes(r).stream().filter(o -> o.failure() == null).forEach(o -> runs.add(o.forecasts()));
      for (int day = 0; day < refit.days(); day++) {
        int at = day;
        Mean mean = Mean.of(runs.stream().mapToDouble(run -> run[at]).toArray());
        forecasts[refit.first() + day] = mean.value();
        dropped += mean.dropped();
      }
    }
    return Path.of(plan, forecasts, dropped);
  }

  /** Only the last refit's coefficients are published, and daily refits would fill the heap. */
  private static Outcome trimmed(Outcome outcome) {
    Summary all = outcome.summary();
    if (all == null || !all.horizons().isEmpty()) {
      return outcome;
    }
    Summary brief =
        new Summary(
            all.rows(),
            all.droppedRows(),
            all.leftOut(),
            Map.of(),
            Map.of(),
            all.converged(),
            all.onBound(),
            all.horizons(),
            all.evolved());
    return new Outcome(outcome.forecasts(), outcome.clamped(), brief, null);
  }
}

package evovol.forecast;

import evovol.config.ModelSpec;
import evovol.execute.Finished;
import evovol.execute.Outcome;
import evovol.execute.UnscoredForecasts;
import evovol.model.Forecast;
import evovol.model.Summary;
import evovol.walk.Plan;
import evovol.walk.Task;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** One model's way through one market's plan: the outcome of each run at each refit. */
public final class Track {
  private final Plan plan;
  private final ModelSpec spec;
  private final List<Plan.Refit> refits = new ArrayList<>();
  private final List<List<Outcome>> outcomes = new ArrayList<>();

  private Track(Plan plan, ModelSpec spec) {
    this.plan = plan;
    this.spec = spec;
  }

  /**
   * The track of each model of some work.
   *
   * @param market the place of the plan's market in the panel of that work
   */
  public static List<Track> of(Plan plan, List<Finished> work, int market) {
    Map<String, Track> tracks = new LinkedHashMap<>();
    for (Finished done : work) {
      Task task = done.task();
      Task.Stretch own = task.stretches().get(market);
      Track track = tracks.computeIfAbsent(task.spec().name(), any -> new Track(plan, task.spec()));
      if (own.days() > 0) {
        if (task.run() == 0) {
          track.refits.add(
              new Plan.Refit(own.firstOrigin() - plan.firstOrigin(), own.days(), task.forced()));
          track.outcomes.add(new ArrayList<>(1));
        }
        track.outcomes.get(track.refits.size() - 1).add(done.outcomes().get(market));
      }
    }
    return List.copyOf(tracks.values());
  }

  public ModelSpec spec() {
    return spec;
  }

  public List<Plan.Refit> refits() {
    return refits;
  }

  /** The outcome of each run of a refit. */
  public List<Outcome> outcomes(int refit) {
    return outcomes.get(refit);
  }

  /** The refits that were forced, or whose outcome is more than forecasts. Most are neither. */
  public List<Integer> remarkable() {
    return IntStream.range(0, refits.size())
        .filter(r -> refits.get(r).forced() || !outcomes(r).stream().allMatch(Outcome::plain))
        .boxed()
        .toList();
  }

  /** The summary of each run of a refit that did not fail. */
  public List<Summary> summaries(int refit) {
    return outcomes(refit).stream().map(Outcome::summary).filter(Objects::nonNull).toList();
  }

  /** Each day's mean over the runs whose forecast is finite. */
  ForecastSeries forecasts() {
    double[] forecasts = new double[plan.days()];
    int dropped = 0;
    List<Outcome> runs = new ArrayList<>();
    for (int r = 0; r < refits.size(); r++) {
      Plan.Refit refit = refits.get(r);
      runs = new ArrayList<>(outcomes(r));
      runs.removeIf(outcome -> outcome.failure() != null);
      double[] each = new double[runs.size()];
      for (int day = 0; day < refit.days(); day++) {
        for (int run = 0; run < each.length; run++) {
          each[run] = runs.get(run).forecasts()[day];
          dropped += Double.isFinite(each[run]) ? 0 : 1;
        }
        forecasts[refit.first() + day] = Forecast.meanOfFinite(each);
      }
    }
    return ForecastSeries.of(plan, forecasts, path(runs), dropped);
  }

  UnscoredForecasts unscored() {
    return UnscoredForecasts.meanOf(
        outcomes(0).stream().map(Outcome::unscored).toList(),
        outcomes(refits.size() - 1).stream().map(Outcome::unscored).toList());
  }

  private static List<Double> path(List<Outcome> runs) {
    return IntStream.range(0, runs.isEmpty() ? 0 : runs.get(0).path().size())
        .mapToObj(
            lead ->
                Forecast.meanOfFinite(
                    runs.stream().mapToDouble(run -> run.path().get(lead)).toArray()))
        .toList();
  }
}

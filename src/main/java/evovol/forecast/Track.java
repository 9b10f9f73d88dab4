package evovol.forecast;

import evovol.config.ModelSpec;
import evovol.execute.Finished;
import evovol.execute.Outcome;
import evovol.model.Summary;
import evovol.stats.Vectors;
import evovol.walk.Plan;
import evovol.walk.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** One model's way through one market's plan: the outcome of each run at each refit. */
public record Track(ModelSpec spec, List<Refit> refits) {
  /**
   * One fit, and the origins that it serves.
   *
   * @param forced whether the death of an input caused it, off the schedule
   */
  public record Refit(Task.Stretch stretch, boolean forced, List<Outcome> runs) {
    /** The summary of each run that did not fail. */
    public List<Summary> summaries() {
      return runs.stream().map(Outcome::summary).filter(Objects::nonNull).toList();
    }
  }

  /**
   * The track of each model of some work.
   *
   * @param market its place in the panel of that work
   */
  public static List<Track> of(List<Finished> work, int market) {
    Map<String, Track> tracks = new LinkedHashMap<>();
    for (Finished done : work) {
      Task task = done.task();
      Task.Stretch own = task.stretches().get(market);
      Track track =
          tracks.computeIfAbsent(
              task.spec().name(), any -> new Track(task.spec(), new ArrayList<>()));
      if (own.days() > 0) {
        if (task.run() == 0) {
          track.refits.add(new Refit(own, task.forced(), new ArrayList<>()));
        }
        track.last().runs().add(done.outcomes().get(market));
      }
    }
    return List.copyOf(tracks.values());
  }

  public Refit last() {
    return refits.get(refits.size() - 1);
  }

  /** Each origin's mean over the runs whose forecast is finite. */
  ForecastSeries forecasts(Plan plan) {
    double[] byOrigin = new double[plan.market().size()];
    Arrays.fill(byOrigin, Double.NaN);
    int dropped = 0;
    List<Outcome> runs = List.of();
    for (Refit refit : refits) {
      runs = refit.runs().stream().filter(run -> run.failure() == null).toList();
      double[] each = new double[runs.size()];
      int start = refit.stretch().start();
      for (int origin = start; origin < refit.stretch().end(); origin++) {
        for (int run = 0; run < each.length; run++) {
          each[run] = runs.get(run).forecasts()[origin - start];
          dropped += (plan.tests(origin) && !Double.isFinite(each[run])) ? 1 : 0;
        }
        byOrigin[origin] = Vectors.meanOfFinite(each);
      }
    }
    return ForecastSeries.of(plan, byOrigin, path(runs), contributions(runs), dropped);
  }

  private static List<Double> path(List<Outcome> runs) {
    return IntStream.range(0, runs.isEmpty() ? 0 : runs.get(0).path().size())
        .mapToObj(
            lead ->
                Vectors.meanOfFinite(
                    runs.stream().mapToDouble(run -> run.path().get(lead)).toArray()))
        .toList();
  }

  private static Map<String, Double> contributions(List<Outcome> runs) {
    long explained = runs.stream().filter(run -> !run.contributions().isEmpty()).count();
    Map<String, Double> mean = new LinkedHashMap<>();
    for (Outcome run : runs) {
      run.contributions()
          .forEach((input, change) -> mean.merge(input, change / explained, Double::sum));
    }
    return mean;
  }
}

package evovol.experiment;

import evovol.model.Evolved;
import evovol.model.Summary;
import evovol.params.Parameters;
import evovol.walk.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * How one model's fits went, as published.
 *
 * @param stepping direct or iterated: how it looks beyond one day
 * @param leftOut for each input that a window could not supply, the number of refits without it
 * @param coefficients those of the last refit
 * @param statistics those of the last refit
 * @param horizons the lag structure of each refit, for a model that chooses it
 * @param formulas those of the last refit's runs, from the lowest training error up
 */
public record FitDiagnostics(
    String kind,
    String stepping,
    Fits fits,
    Fallbacks fallbacks,
    Map<String, Integer> leftOut,
    Map<String, Summary.Coefficient> coefficients,
    Map<String, Double> statistics,
    @Nullable List<Horizons> horizons,
    @Nullable List<Formula> formulas,
    @Nullable Search search) {

  /**
   * Counts of refits, and then of single runs.
   *
   * @param forced refits off the schedule, because an input died
   * @param droppedRows the most target days that one fit lost to gaps
   */
  public record Fits(
      int refits, int forced, int failed, int notConverged, int onBound, int droppedRows) {}

  /**
   * Counts of forecasts.
   *
   * @param days those replaced by the fallback rule
   * @param droppedRuns single runs' forecasts that were not finite, and left out of the mean
   * @param clamped single runs' forecasts that were cut to a range
   */
  public record Fallbacks(int days, int droppedRuns, int clamped) {}

  /** The horizons in use from a test day on, and the figures of the fit that chose them. */
  public record Horizons(String from, List<Integer> chosen, Map<String, Double> statistics) {}

  /** One run's formula. See {@link Evolved}. */
  public record Formula(
      String formula,
      String readable,
      Map<String, String> inputs,
      double trainingRmse,
      List<Evolved.FrontPoint> front,
      Map<String, Double> importance) {
    static Formula of(Evolved e) {
      return new Formula(
          e.formula(), e.readable(), e.inputs(), e.trainingRmse(), e.front(), e.importance());
    }
  }

  /**
   * Totals over all runs of all refits.
   *
   * @param trainingRmse the median over runs
   * @param inputUse for each input, the share of the winning formulas that use it
   */
  public record Search(
      int runs, long bred, long evaluated, double trainingRmse, Map<String, Double> inputUse) {
    static Search of(List<Evolved> runs) {
      Map<String, Double> use = new LinkedHashMap<>();
      runs.stream()
          .flatMap(run -> run.offered().stream())
          .distinct()
          .forEach(
              input -> {
                long users = runs.stream().filter(run -> run.chosen().contains(input)).count();
                use.put(input, (double) users / runs.size());
              });
      return new Search(
          runs.size(),
          runs.stream().mapToLong(Evolved::bred).sum(),
          runs.stream().mapToLong(Evolved::evaluated).sum(),
          new Median().evaluate(runs.stream().mapToDouble(Evolved::trainingRmse).toArray()),
          use);
    }
  }

  static FitDiagnostics of(Plan plan, Track track, Track.Path path) {
    int refits = track.refits.size();
    List<Outcome> outcomes =
        IntStream.range(0, refits).boxed().flatMap(r -> track.outcomes(r).stream()).toList();
    List<Summary> all = outcomes.stream().map(Outcome::summary).filter(Objects::nonNull).toList();
    List<Summary> last = track.summaries(refits - 1);
    Map<String, Integer> leftOut = new LinkedHashMap<>();
    List<Horizons> horizons = new ArrayList<>();
    for (int r = 0; r < refits; r++) {
      String from = plan.label(track.refits.get(r).first());
      for (Summary first : track.summaries(r).stream().limit(1).toList()) {
        first.leftOut().forEach(input -> leftOut.merge(input, 1, Integer::sum));
        if (!first.horizons().isEmpty()) {
          horizons.add(new Horizons(from, first.horizons(), first.statistics()));
        }
      }
    }
    List<Evolved> evolved = evolved(all);
    return new FitDiagnostics(
        track.entrant.spec().kind(),
        Parameters.spelling(track.entrant.spec().model().stepping()),
        new Fits(
            refits,
            count(track.refits, Plan.Refit::forced),
            outcomes.size() - all.size(),
            count(all, summary -> !summary.converged()),
            count(all, summary -> !summary.onBound().isEmpty()),
            all.stream().mapToInt(Summary::droppedRows).max().orElse(0)),
        new Fallbacks(
            path.fallbacks(),
            path.droppedRuns(),
            outcomes.stream().mapToInt(Outcome::clamped).sum()),
        leftOut,
        last.isEmpty() ? Map.of() : last.get(0).coefficients(),
        last.isEmpty() ? Map.of() : last.get(0).statistics(),
        horizons.isEmpty() ? null : horizons,
        evolved.isEmpty() ? null : formulas(last),
        evolved.isEmpty() ? null : Search.of(evolved));
  }

  static List<Evolved> evolved(List<Summary> summaries) {
    return summaries.stream().map(Summary::evolved).filter(Objects::nonNull).toList();
  }

  static List<Formula> formulas(List<Summary> runs) {
    return evolved(runs).stream()
        .sorted(Comparator.comparingDouble(Evolved::trainingRmse))
        .map(Formula::of)
        .toList();
  }

  private static <T> int count(List<T> items, Predicate<T> test) {
    return (int) items.stream().filter(test).count();
  }
}

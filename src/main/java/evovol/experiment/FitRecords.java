package evovol.experiment;

import evovol.execute.Outcome;
import evovol.forecast.ForecastSeries;
import evovol.forecast.Track;
import evovol.model.Evolved;
import evovol.model.Summary;
import evovol.params.Parameters;
import evovol.result.Details;
import evovol.result.FitDiagnostics;
import evovol.result.FitDiagnostics.Fallbacks;
import evovol.result.FitDiagnostics.Fits;
import evovol.result.FitDiagnostics.Formula;
import evovol.result.FitDiagnostics.Horizons;
import evovol.result.FitDiagnostics.Search;
import evovol.walk.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The summaries of a model's fits, in the form in which they are published. */
final class FitRecords {
  private FitRecords() {}

  static List<Details.Refit> refits(Plan plan, Track track) {
    Map<String, String> latest = new HashMap<>();
    evolved(track.last().summaries()).forEach(run -> latest.putAll(run.inputs()));
    List<Details.Refit> notable = new ArrayList<>();
    for (Track.Refit made : track.refits()) {
      List<Summary> runs = made.summaries();
      Details.Refit refit =
          new Details.Refit(
              firstDay(plan, made),
              made.stretch().days(),
              made.forced(),
              runs.isEmpty() ? List.of() : runs.get(0).leftOut(),
              runs.stream().allMatch(Summary::converged),
              runs.stream().flatMap(run -> run.onBound().stream()).distinct().toList(),
              made.runs().stream()
                  .map(Outcome::failure)
                  .filter(Objects::nonNull)
                  .distinct()
                  .toList(),
              evolved(runs).stream().map(run -> run(run, latest)).toList());
      int remarks =
          refit.leftOut().size()
              + refit.onBound().size()
              + refit.failures().size()
              + refit.runs().size();
      if (remarks > 0 || refit.forced() || !refit.converged()) {
        notable.add(refit);
      }
    }
    return notable;
  }

  private static Details.Run run(Evolved run, Map<String, String> latest) {
    Map<String, String> own = new TreeMap<>(run.inputs());
    latest.forEach(own::remove);
    return new Details.Run(
        run.formula(),
        own.isEmpty() ? null : own,
        run.chosen(),
        run.trainingRmse(),
        run.convergence());
  }

  private static String firstDay(Plan plan, Track.Refit refit) {
    return plan.label(refit.stretch().firstOrigin() - plan.firstOrigin());
  }

  static Search search(List<Evolved> runs) {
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

  static FitDiagnostics diagnostics(Plan plan, Track track, ForecastSeries path) {
    List<Outcome> outcomes = track.refits().stream().flatMap(r -> r.runs().stream()).toList();
    List<Summary> all = outcomes.stream().map(Outcome::summary).filter(Objects::nonNull).toList();
    List<Summary> last = track.last().summaries();
    Map<String, Integer> leftOut = new LinkedHashMap<>();
    List<Horizons> horizons = new ArrayList<>();
    for (Track.Refit refit : track.refits()) {
      for (Summary first : refit.summaries().stream().limit(1).toList()) {
        first.leftOut().forEach(input -> leftOut.merge(input, 1, Integer::sum));
        if (!first.horizons().isEmpty()) {
          horizons.add(new Horizons(firstDay(plan, refit), first.horizons(), first.statistics()));
        }
      }
    }
    List<Evolved> evolved = evolved(all);
    return new FitDiagnostics(
        track.spec().kind(),
        Parameters.spelling(track.spec().model().stepping()),
        new Fits(
            track.refits().size(),
            count(track.refits(), Track.Refit::forced),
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
        evolved.isEmpty() ? null : search(evolved));
  }

  static List<Evolved> evolved(List<Summary> summaries) {
    return summaries.stream().map(Summary::evolved).filter(Objects::nonNull).toList();
  }

  static List<Formula> formulas(List<Summary> runs) {
    return evolved(runs).stream()
        .sorted(Comparator.comparingDouble(Evolved::trainingRmse))
        .map(
            e ->
                new Formula(
                    e.formula(),
                    e.readable(),
                    e.inputs(),
                    e.trainingRmse(),
                    e.front(),
                    e.importance(),
                    e.responses().isEmpty() ? null : e.responses()))
        .toList();
  }

  private static <T> int count(List<T> items, Predicate<T> test) {
    return (int) items.stream().filter(test).count();
  }
}

package evovol.experiment;

import evovol.model.Evolved;
import evovol.model.Summary;
import evovol.walk.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is too long to publish, field for field as in details.json. Each array has a value for each
 * row of forecasts.csv.
 *
 * @param windows the losses from each scheduled refit to the next, unless refits are daily
 */
public record Details(
    int format,
    double @Nullable [] returns,
    Map<String, Model> models,
    List<Result.Slice> windows) {

  /**
   * One model's days and fits.
   *
   * @param refits only those with a formula, an input left out, or a fault
   */
  public record Model(double @Nullable [] valueAtRisk, List<Refit> refits) {}

  /** One refit, named by the first day that it forecast. */
  public record Refit(
      String from,
      int days,
      boolean forced,
      List<String> leftOut,
      boolean converged,
      List<String> onBound,
      List<String> failures,
      List<Run> runs) {}

  /** One run's winner, the inputs that it uses, and the best loss after each generation. */
  public record Run(
      String formula, List<String> inputs, double trainingRmse, List<Double> convergence) {
    static Run of(Evolved e) {
      return new Run(e.formula(), e.chosen(), e.trainingRmse(), e.convergence());
    }
  }

  static List<Refit> refits(Plan plan, Track track) {
    List<Refit> notable = new ArrayList<>();
    for (int r = 0; r < track.refits.size(); r++) {
      Plan.Refit when = track.refits.get(r);
      List<Summary> runs = track.summaries(r);
      Refit refit =
          new Refit(
              plan.label(when.first()),
              when.days(),
              when.forced(),
              runs.isEmpty() ? List.of() : runs.get(0).leftOut(),
              runs.stream().allMatch(Summary::converged),
              runs.stream().flatMap(run -> run.onBound().stream()).distinct().toList(),
              track.outcomes(r).stream()
                  .map(Outcome::failure)
                  .filter(Objects::nonNull)
                  .distinct()
                  .toList(),
              FitDiagnostics.evolved(runs).stream().map(Run::of).toList());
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
}

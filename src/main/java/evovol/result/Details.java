package evovol.result;

import java.util.List;
import java.util.Map;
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
      String formula, List<String> inputs, double trainingRmse, List<Double> convergence) {}
}

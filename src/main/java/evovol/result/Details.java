package evovol.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is too long to publish, field for field as in details.json. Each array has a value for each
 * row of forecasts.csv.
 *
 * @param windows the losses from each scheduled refit to the next, unless refits are daily
 * @param next the forecast of each model's last fit beyond the last row, if the test ends there
 */
public record Details(
    int format,
    double @Nullable [] returns,
    Map<String, Model> models,
    List<Result.Slice> windows,
    @Nullable NextForecast next) {

  /**
   * One model's days and fits.
   *
   * @param refits only those with a formula, an input left out, or a fault
   */
  public record Model(double @Nullable [] valueAtRisk, List<Refit> refits, @Nullable Terms terms) {}

  /**
   * What the terms of the last refit's best formula do to its forecast, the largest first.
   *
   * @param relative whether effects are shares of the forecast, or else on the target's scale
   */
  public record Terms(boolean relative, List<Effect> effects) {}

  /** A term's effect: its 5th and 95th percentiles over the test days, and that on the last. */
  public record Effect(String term, double low, double high, double last) {}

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

package evovol.result;

import evovol.check.DataCheck;
import evovol.file.InputFile;
import evovol.risk.TermForecast;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Each model's forecast beyond the last row.
 *
 * @param after the last known day
 * @param unit decimal or percent
 * @param rowsPerYear what a term's volatility is annualised over; a term counts rows
 * @param targetShare the target's variance over that of the returns, in the last four years or so;
 *     absent without returns. It is below 1 when the target leaves out the night.
 * @param probability that a loss exceeds valueAtRisk
 * @param recommended the model to act on
 */
public record NextForecast(
    int format,
    List<InputFile> inputs,
    String after,
    Result.Target target,
    String unit,
    int rowsPerYear,
    @Nullable Double targetShare,
    double probability,
    String recommended,
    Map<String, Model> models,
    List<DataCheck> dataChecks,
    List<String> warnings) {

  /**
   * One model's forecast.
   *
   * @param forecast on the target's scale
   * @param volatility the same, annualised
   * @param variance the same, for one day
   * @param valueAtRisk a positive loss in the log return over the horizon; absent without returns
   * @param path the forecast of each day up to the horizon, where there are several and it has them
   * @param fallback whether the fallback rule stood in
   * @param term the whole day's volatility and risk over each term
   * @param contributions each input's part in the change of {@code forecast} since the day before,
   *     the largest first
   */
  public record Model(
      double forecast,
      double volatility,
      double variance,
      @Nullable Double valueAtRisk,
      @Nullable List<Double> path,
      boolean fallback,
      List<TermForecast> term,
      List<Contribution> contributions) {}

  /** How far one input moved a forecast, on the target's scale. */
  public record Contribution(String input, double change) {}

  public Model recommendedModel() {
    return Objects.requireNonNull(models.get(recommended), recommended);
  }
}

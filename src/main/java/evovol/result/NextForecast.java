package evovol.result;

import evovol.check.DataCheck;
import evovol.file.InputFile;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Each model's forecast beyond the last row, from a fit on the window that ends there.
 *
 * @param after the last known day
 * @param unit decimal or percent
 * @param probability that a loss exceeds the VaR
 */
public record NextForecast(
    int format,
    List<InputFile> inputs,
    String after,
    Result.Target target,
    String unit,
    double probability,
    Map<String, Model> models,
    List<DataCheck> dataChecks,
    List<String> warnings) {

  /**
   * One model's forecast.
   *
   * @param forecast on the target's scale
   * @param volatility the same, annualised
   * @param variance the same, for one day
   * @param valueAtRisk a positive loss in the unit of the returns; absent without returns
   * @param path the forecast of each day up to the horizon, where there are several and it has them
   * @param fallback whether the fallback rule stood in
   */
  public record Model(
      double forecast,
      double volatility,
      double variance,
      @Nullable Double valueAtRisk,
      @Nullable List<Double> path,
      boolean fallback) {}
}

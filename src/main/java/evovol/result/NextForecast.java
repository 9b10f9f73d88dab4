package evovol.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import evovol.data.check.DataCheck;
import evovol.file.InputFile;
import evovol.market.Frequency;
import evovol.risk.TermForecast;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each model's forecast beyond the last row.
 *
 * @param after the last known day
 * @param firstDay the first day that is forecast, on which every term starts. It is absent from
 *     results that were stored without it, as are {@code through} and {@code period}.
 * @param through the last day of the target's horizon
 * @param period what one row spans, such as day or week. A longer period is dated as the rows are.
 * @param stale true if the market's rows stop before those of the others; else absent
 * @param staleInputs the last day of each input that stops before the market does; absent if none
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
    @JsonProperty("for") @Nullable String firstDay,
    @Nullable String through,
    @Nullable String period,
    @Nullable Boolean stale,
    @Nullable Map<String, String> staleInputs,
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

  public Frequency frequency() {
    return Frequency.ofYear(rowsPerYear);
  }

  /** The same, marked as that of a market which has stopped. */
  public NextForecast stopped(String warning) {
    return new NextForecast(
        format,
        inputs,
        after,
        firstDay,
        through,
        period,
        true,
        staleInputs,
        target,
        unit,
        rowsPerYear,
        targetShare,
        probability,
        recommended,
        models,
        dataChecks,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }

  public Model recommendedModel() {
    return Objects.requireNonNull(models.get(recommended), recommended);
  }
}

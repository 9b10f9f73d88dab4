package evovol.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import evovol.market.Frequency;
import evovol.portfolio.BookForecast;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskStanding;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The backtests of a portfolio, or of VaRs that were made elsewhere, field for field as in their
 * result.json.
 *
 * @param rowsPerYear present when the rows are not days
 * @param models present for one market
 * @param standings present for many: each model's record over them
 * @param markets present for many
 * @param failed present for many: why each of the other markets was not tested
 */
public record RiskResult(
    @JsonUnwrapped Recipe recipe,
    @Nullable Integer rowsPerYear,
    @Nullable Map<String, ModelRisk> models,
    @Nullable Map<String, List<RiskStanding>> standings,
    @Nullable Map<String, MarketRisk> markets,
    @Nullable Map<String, String> failed,
    @Nullable Portfolio portfolio,
    List<String> warnings) {

  public Frequency frequency() {
    return rowsPerYear == null ? Frequency.DAY : Frequency.ofYear(rowsPerYear);
  }

  /** One model's backtests, under the name that they have in the result of a run. */
  public record ModelRisk(List<RiskBacktest> risk) {}

  /**
   * The book that was tested.
   *
   * @param model forecast its markets; the other models are baselines
   * @param next absent unless the test reaches the last row
   */
  public record Portfolio(
      String name, String unit, String model, Result.Span test, @Nullable BookForecast next) {}

  /** One market of many, or one portfolio. */
  public record MarketRisk(Map<String, ModelRisk> models, List<String> warnings) {}
}

package evovol.result;

import evovol.risk.RiskForecasts;
import java.util.List;
import java.util.Objects;

/**
 * All that a run finds about one portfolio.
 *
 * @param risk each period of the model and of the baselines; none if read back from a folder
 */
public record BookOutput(RiskResult result, Details details, List<RiskForecasts> risk) {
  public BookOutput(RiskResult result, List<RiskForecasts> risk) {
    this(result, Details.NONE.with(risk), risk);
  }

  public RiskResult.Portfolio book() {
    return Objects.requireNonNull(result.portfolio());
  }
}

package evovol.result;

import evovol.risk.RiskForecasts;
import evovol.risk.Volatilities;
import evovol.score.Forecasts;
import java.util.List;

/**
 * All that is found about one market, a component for each file that is written.
 *
 * @param closeToClose only a run knows these
 */
public record RunOutput(
    Result result,
    Forecasts forecasts,
    Details details,
    List<RiskForecasts> risk,
    List<Volatilities> closeToClose) {

  /** The report is drawn again without risk.csv, so the details take in the VaRs. */
  public RunOutput {
    details = risk.isEmpty() ? details : details.with(risk);
  }
}

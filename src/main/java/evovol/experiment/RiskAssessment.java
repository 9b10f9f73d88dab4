package evovol.experiment;

import evovol.config.RiskSettings;
import evovol.forecast.Risk;
import evovol.risk.Cover;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskForecasts;
import java.util.List;

/**
 * One model's VaR and ES through the test days, and their backtests.
 *
 * @param periods for each of risk.days and then each of risk.probabilities
 * @param overHorizon the VaR whose periods end on the test days
 */
record RiskAssessment(
    List<RiskForecasts> periods,
    List<RiskBacktest> backtests,
    List<Cover> intervals,
    RiskForecasts overHorizon,
    RiskBacktest.Brief valueAtRisk) {

  static RiskAssessment of(Risk risk, RiskSettings settings, int horizon) {
    List<RiskForecasts> periods =
        settings.days().stream()
            .flatMap(days -> risk.periods(days, settings.probabilities()).stream())
            .toList();
    List<RiskBacktest> backtests = periods.stream().map(RiskBacktest::of).toList();
    List<Cover> intervals = settings.days().stream().map(risk::cover).toList();
    for (int i = 0; i < periods.size(); i++) {
      RiskForecasts same = periods.get(i);
      if (same.days() == horizon && same.probability() == settings.probability()) {
        return new RiskAssessment(periods, backtests, intervals, same, backtests.get(i).brief());
      }
    }
    RiskForecasts own = risk.periods(horizon, List.of(settings.probability())).get(0);
    return new RiskAssessment(periods, backtests, intervals, own, RiskBacktest.of(own).brief());
  }
}

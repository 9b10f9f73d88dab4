package evovol.score;

import evovol.stats.TestResult;
import org.jspecify.annotations.Nullable;

/**
 * The tests of a {@link RiskBacktest} that concern its VaR alone, as the field valueAtRisk of a
 * result has them.
 *
 * @param days how many periods were tested
 */
public record Backtest(
    double probability,
    int days,
    int breaches,
    double rate,
    TestResult kupiec,
    TestResult independence,
    TestResult christoffersen,
    @Nullable String reason) {

  public static Backtest of(RiskBacktest all) {
    return new Backtest(
        all.probability(),
        all.periods(),
        all.breaches(),
        all.rate(),
        all.kupiec(),
        all.independence(),
        all.christoffersen(),
        all.kupiec().reason());
  }
}

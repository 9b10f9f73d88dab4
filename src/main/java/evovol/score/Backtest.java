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

  /** Of a one-day VaR with no ES. */
  public static Backtest of(double[] returns, double[] valueAtRisk, double probability) {
    return of(
        RiskBacktest.of(
            new RiskForecasts(
                "",
                1,
                probability,
                java.util.List.of(),
                returns,
                valueAtRisk,
                new double[returns.length])));
  }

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

package evovol.score;

import evovol.stats.TestResult;
import org.jspecify.annotations.Nullable;

/**
 * Whether a VaR was breached as often as it promised, and at unrelated times. Each test is a
 * likelihood ratio.
 *
 * @param probability of a breach, as promised
 * @param rate breaches over days
 * @param kupiec Kupiec (1995): the rate is the promised one
 * @param independence Christoffersen (1998): a breach is no likelier on the day after one
 * @param christoffersen both at once: the sum of the two statistics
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

  /** A breach is a return below −VaR. Days that lack either value are not counted. */
  public static Backtest of(double[] returns, double[] valueAtRisk, double probability) {
    int[] outcomes = new int[2];
    int[][] after = new int[2][2];
    int previous = -1;
    for (int t = 0; t < returns.length; t++) {
      if (Double.isFinite(returns[t]) && Double.isFinite(valueAtRisk[t])) {
        int breach = returns[t] < -valueAtRisk[t] ? 1 : 0;
        outcomes[breach]++;
        if (previous >= 0) {
          after[previous][breach]++;
        }
        previous = breach;
      }
    }
    int days = outcomes[0] + outcomes[1];
    if (days == 0) {
      TestResult none = TestResult.undefined("no day has both a return and a VaR");
      return new Backtest(probability, 0, 0, Double.NaN, none, none, none, none.reason());
    }
    double coverage = 2 * (fitted(outcomes) - logLikelihood(outcomes, probability));
    int[] pooled = {after[0][0] + after[1][0], after[0][1] + after[1][1]};
    double clustering = 2 * (fitted(after[0]) + fitted(after[1]) - fitted(pooled));
    return new Backtest(
        probability,
        days,
        outcomes[1],
        (double) outcomes[1] / days,
        TestResult.chiSquared(Math.max(0, coverage), 1),
        TestResult.chiSquared(Math.max(0, clustering), 1),
        TestResult.chiSquared(Math.max(0, coverage + clustering), 2),
        null);
  }

  /** The log-likelihood of counts of quiet days and breaches, at their own rate. */
  private static double fitted(int[] counts) {
    return logLikelihood(counts, (double) counts[1] / (counts[0] + counts[1]));
  }

  private static double logLikelihood(int[] counts, double rate) {
    return (counts[0] == 0 ? 0 : counts[0] * StrictMath.log1p(-rate))
        + (counts[1] == 0 ? 0 : counts[1] * StrictMath.log(rate));
  }
}

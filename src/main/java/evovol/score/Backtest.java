package evovol.score;

import evovol.stats.TestResult;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a VaR was breached as often as it promised, and at unrelated times. Each test is a
 * likelihood ratio. Kupiec's p is from the χ² law, and the other two are exact.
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

  public static boolean breached(double dayReturn, double valueAtRisk) {
    return dayReturn < -valueAtRisk;
  }

  /** Days that lack either value are not counted. */
  public static Backtest of(double[] returns, double[] valueAtRisk, double probability) {
    int[] breached =
        IntStream.range(0, returns.length)
            .filter(t -> Double.isFinite(returns[t]) && Double.isFinite(valueAtRisk[t]))
            .map(t -> breached(returns[t], valueAtRisk[t]) ? 1 : 0)
            .toArray();
    if (breached.length == 0) {
      TestResult none = TestResult.undefined("no day has both a return and a VaR");
      return new Backtest(probability, 0, 0, Double.NaN, none, none, none, none.reason());
    }
    Breaches seen = Breaches.of(breached);
    ToDoubleFunction<Breaches> both = days -> days.coverage(probability) + days.clustering();
    return new Backtest(
        probability,
        seen.days(),
        seen.count(),
        seen.rate(),
        TestResult.chiSquared(seen.coverage(probability), 1),
        new TestResult(seen.clustering(), seen.chance(Breaches::clustering, seen.rate())),
        new TestResult(both.applyAsDouble(seen), seen.chance(both, probability)),
        null);
  }
}

package evovol.score;

import evovol.stats.Tails;
import evovol.stats.TestResult;
import java.util.Arrays;

/** Whether a loss difference is as often positive as negative. Zeros are dropped. */
final class SignTest {
  private SignTest() {}

  /** z = (positives − n/2)/√(n/4), with the exact binomial p. */
  static TestResult test(double[] d) {
    int positive = (int) Arrays.stream(d).filter(value -> value > 0).count();
    int negative = (int) Arrays.stream(d).filter(value -> value < 0).count();
    int count = positive + negative;
    double z = count == 0 ? 0 : (positive - negative) / Math.sqrt(count);
    boolean even = Math.abs(positive - negative) <= 1;
    return new TestResult(z, even ? 1 : 2 * Tails.fairCoin(Math.min(positive, negative), count));
  }
}

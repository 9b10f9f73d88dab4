package evovol.score;

import evovol.stats.Tails;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Whether two models are equally accurate, by four two-sided tests on d = loss(a) − loss(b). Each
 * statistic is positive when {@code a} has the larger loss.
 *
 * @param loss the {@link DailyLoss#key} of the loss
 * @param overlapAdjusted beyond one day ahead, the corrected test with its full variance. It is
 *     listed first, as the next two then reject too often.
 */
public record PairTest(
    String a,
    String b,
    String loss,
    @Nullable TestResult overlapAdjusted,
    TestResult dieboldMariano,
    TestResult harveyLeybourneNewbold,
    TestResult sign,
    TestResult wilcoxon) {

  /** The test that a verdict rests on: the form of Diebold-Mariano that holds its size best. */
  public TestResult preferred() {
    return overlapAdjusted == null ? harveyLeybourneNewbold : overlapAdjusted;
  }

  static PairTest of(
      String a, String b, DailyLoss loss, double[] lossA, double[] lossB, int horizon) {
    double[] d = new double[lossA.length];
    Arrays.setAll(d, t -> Rounding.same(lossA[t], lossB[t]) ? 0 : lossA[t] - lossB[t]);
    TestResult dieboldMariano = DieboldMariano.test(d, horizon);
    return new PairTest(
        a,
        b,
        loss.key(),
        horizon == 1 ? null : DieboldMariano.overlapAdjusted(d, horizon),
        dieboldMariano,
        DieboldMariano.corrected(dieboldMariano, d.length, horizon),
        allowForOverlap(SignTest.test(d), () -> signs(d), horizon),
        allowForOverlap(SignedRanks.of(d).test(), () -> SignedRanks.byDay(d), horizon));
  }

  /**
   * The p of a z that sums daily scores as if they were independent, when in truth they overlap for
   * h − 1 days. The p is never lowered.
   */
  private static TestResult allowForOverlap(TestResult test, Supplier<double[]> scores, int h) {
    if (h == 1) {
      return test;
    }
    double variance = DieboldMariano.inflation(scores.get(), h);
    double p = variance > 1 ? Tails.normalTwoSided(test.statistic() / Math.sqrt(variance)) : 0;
    return new TestResult(test.statistic(), Math.max(test.p(), p));
  }

  static PairTest undefined(String a, String b, DailyLoss loss, String reason) {
    TestResult none = TestResult.undefined(reason);
    return new PairTest(a, b, loss.key(), null, none, none, none, none);
  }

  private static double[] signs(double[] d) {
    return Arrays.stream(d).map(Math::signum).toArray();
  }
}

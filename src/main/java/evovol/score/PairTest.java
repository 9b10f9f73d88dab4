package evovol.score;

import evovol.stats.TestResult;
import java.util.Arrays;

/**
 * Whether two models are equally accurate, by four two-sided tests on d = loss(a) − loss(b). Each
 * statistic is positive when {@code a} has the larger loss.
 *
 * @param loss the {@link DailyLoss#key} of the loss
 */
public record PairTest(
    String a,
    String b,
    String loss,
    TestResult dieboldMariano,
    TestResult harveyLeybourneNewbold,
    TestResult sign,
    TestResult wilcoxon) {

  /** Losses this close, relatively, differ only by rounding, which must not decide a sign. */
  static final double ROUNDING = 1e-9;

  static PairTest of(
      String a, String b, DailyLoss loss, double[] lossA, double[] lossB, int horizon) {
    double[] d = new double[lossA.length];
    Arrays.setAll(d, t -> same(lossA[t], lossB[t]) ? 0 : lossA[t] - lossB[t]);
    TestResult dieboldMariano = DieboldMariano.test(d, horizon);
    return new PairTest(
        a,
        b,
        loss.key(),
        dieboldMariano,
        DieboldMariano.corrected(dieboldMariano, d.length, horizon),
        SignTest.test(d),
        SignedRanks.of(d).test());
  }

  static PairTest undefined(String a, String b, DailyLoss loss, String reason) {
    TestResult none = TestResult.undefined(reason);
    return new PairTest(a, b, loss.key(), none, none, none, none);
  }

  static boolean same(double x, double y) {
    return Math.abs(x - y) <= ROUNDING * Math.max(Math.abs(x), Math.abs(y));
  }
}

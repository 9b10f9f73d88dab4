package evovol.score;

import evovol.score.LossTable.TestedPair;
import evovol.stats.Tails;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether two models are equally accurate, by tests on d = loss(a) − loss(b). A positive statistic
 * favours {@code b}.
 *
 * @param loss the {@link DailyLoss#key} of the loss
 * @param adjusted {@code longRun} with a p that allows for all the pairs that were tested. Results
 *     stored by earlier releases have neither.
 * @param longRun Diebold-Mariano with a long-run variance
 * @param overlapAdjusted beyond one day ahead, the corrected test with its full variance
 * @param clarkWest only for squared error. Results stored by earlier releases lack it, and the two
 *     that follow.
 */
public record PairTest(
    String a,
    String b,
    String loss,
    @Nullable TestResult adjusted,
    @Nullable TestResult longRun,
    @Nullable TestResult overlapAdjusted,
    TestResult dieboldMariano,
    TestResult harveyLeybourneNewbold,
    TestResult sign,
    TestResult wilcoxon,
    @Nullable TestResult clarkWest,
    @Nullable TestResult giacominiWhite,
    @Nullable Fluctuation fluctuation) {

  /** The test that a verdict rests on. */
  public TestResult preferred() {
    return Stream.of(adjusted, longRun, overlapAdjusted)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(harveyLeybourneNewbold);
  }

  /** The test of two models, in either order. */
  public static PairTest among(List<PairTest> tests, String one, String other, DailyLoss loss) {
    return tests.stream()
        .filter(test -> test.loss().equals(loss.key()))
        .filter(test -> List.of(test.a(), test.b()).containsAll(List.of(one, other)))
        .findFirst()
        .orElseThrow();
  }

  static PairTest of(
      Forecasts forecasts, LossTable table, TestedPair pair, TestResult adjusted, int horizon) {
    String a = pair.a();
    String b = pair.b();
    DailyLoss loss = table.loss();
    String fault = table.fault(a, b);
    if (fault != null) {
      return undefined(a, b, loss, fault);
    }
    double[] d = table.differences(a, b);
    TestResult dieboldMariano = DieboldMariano.test(d, horizon);
    return new PairTest(
        a,
        b,
        loss.key(),
        adjusted,
        pair.test(),
        horizon == 1 ? null : DieboldMariano.overlapAdjusted(d, horizon),
        dieboldMariano,
        DieboldMariano.corrected(dieboldMariano, d.length, horizon),
        allowForOverlap(SignTest.test(d), () -> signs(d), horizon),
        allowForOverlap(SignedRanks.of(d).test(), () -> SignedRanks.byDay(d), horizon),
        loss == DailyLoss.SQUARED
            ? DieboldMariano.clarkWest(d, forecasts.of(a), forecasts.of(b), horizon)
            : null,
        GiacominiWhite.test(d, horizon),
        Fluctuation.of(d, forecasts.days(), horizon));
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

  private static PairTest undefined(String a, String b, DailyLoss loss, String reason) {
    TestResult none = TestResult.undefined(reason);
    return new PairTest(
        a,
        b,
        loss.key(),
        none,
        none,
        null,
        none,
        none,
        none,
        none,
        loss == DailyLoss.SQUARED ? none : null,
        none,
        Fluctuation.undefined(reason));
  }

  private static double[] signs(double[] d) {
    return Arrays.stream(d).map(Math::signum).toArray();
  }
}

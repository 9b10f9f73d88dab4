package evovol.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.Scale;
import evovol.stats.TestResult;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The loss that ranks, and the test of a lead on it. */
class LeadTest {
  @Test
  void qlikeOfADayWithoutMovementByHand() {
    double[] actual = {0, 1, 4};
    Forecasts forecasts =
        Samples.of(Scale.VARIANCE, actual, new double[] {2, 1, 4}, new double[] {3, 1, 4});

    // The least positive value is 1, and the other two days are forecast exactly.
    assertThat(Loss.of(forecasts, "a", 1).qlike()).isCloseTo(StrictMath.log(2) / 3, within(1e-15));
    assertThat(Loss.of(forecasts, "b", 1).qlike()).isCloseTo(StrictMath.log(3) / 3, within(1e-15));
    Forecasts percent =
        Samples.of(
            Scale.VOLATILITY,
            new double[] {0, 100, 200},
            new double[] {100 * Math.sqrt(2), 100, 200});
    assertThat(Loss.of(percent, "a", 1).qlike()).isCloseTo(StrictMath.log(2) / 3, within(1e-15));
  }

  @Test
  void onlyTheRootOfANoisyProxyIsRankedByQlike() {
    double[][] market = Samples.gjr(1, 1000, 0.08, 0, 0.9);
    double[] sizes = Arrays.stream(market[0]).map(Math::abs).toArray();
    double[] squares = Arrays.stream(sizes).map(x -> x * x).toArray();

    assertThat(DailyLoss.suiting(Samples.of(Scale.VOLATILITY, sizes, sizes)))
        .isEqualTo(DailyLoss.QLIKE);
    assertThat(DailyLoss.suiting(Samples.of(Scale.VARIANCE, squares, squares)))
        .isEqualTo(DailyLoss.SQUARED);
    assertThat(DailyLoss.suiting(Samples.volatilities(1, 1000, 0.1))).isEqualTo(DailyLoss.SQUARED);
  }

  @Test
  void longRunTestAgreesWithR() {
    double[] d = new double[200];
    Arrays.setAll(d, t -> 0.2 + StrictMath.sin(t / 7.0) + StrictMath.cos(t * t));

    TestResult test = DieboldMariano.longRun(d, 1);

    // R 4.5.3, sandwich 3.1.3: NeweyWest(lm(d ~ 1), lag = 4, prewhite = TRUE, adjust = FALSE), and
    // Student's t with 60 degrees. It divides by T, and we by the T − 1 residuals.
    assertThat(test.statistic()).isCloseTo(2.42825, within(0.02));
    assertThat(test.p()).isCloseTo(0.018187, within(0.001));
    assertThat(DieboldMariano.test(d, 1).p()).isLessThan(0.01);
  }

  @Test
  void twoModelsNeedNoAllowanceAndACopyAddsNone() {
    Forecasts two = Samples.volatilities(3, 500, 0.12, 0.1);
    Forecasts copied =
        Samples.of(two.scale(), two.actual(), two.of("a"), two.of("b"), two.of("b"), two.of("b"));

    PairTest alone = Scorecard.of(two, 1, 1).rivalry().tests().get(0);

    assertThat(alone.adjusted()).isEqualTo(alone.longRun());
    assertThat(Scorecard.of(copied, 1, 1).rivalry().tests().get(0).adjusted().p())
        .isCloseTo(alone.longRun().p(), within(0.02));
  }

  @Test
  void betterModelAmongTwentyStillWinsAndNoMemberOfTheSetIsBeaten() {
    double[] errors = Samples.filled(20, 0.15);
    errors[7] = 0.05;

    Scorecard card = Scorecard.of(Samples.volatilities(1, 1000, errors), 1, 1);

    assertThat(card.ranking(DailyLoss.QLIKE)).startsWith("h");
    assertThat(PairTest.among(card.rivalry().tests(), "h", "a", DailyLoss.QLIKE).adjusted().p())
        .isLessThan(0.001);
    for (PairTest pair : card.rivalry().tests()) {
      assertThat(pair.adjusted().p()).isGreaterThanOrEqualTo(pair.longRun().p());
      if (pair.adjusted().p() < 0.05) {
        assertThat(card.rivalry().confidenceSet().get(pair.loss()).members())
            .doesNotContain(pair.adjusted().statistic() > 0 ? pair.a() : pair.b());
      }
    }
  }
}

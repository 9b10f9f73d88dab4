package evovol.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.market.Scale;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairTestTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 0.37})
  void sixErrorsGiveTheSameStatisticsInAnyUnit(double unit) {
    double[] actual = {10, 11, 12, 13, 14, 15};
    double[] a = {9, 9, 9, 11, 13, 12};
    double[] b = {9, 10, 10, 12, 12, 14};
    Forecasts forecasts =
        Samples.of(Scale.VOLATILITY, times(actual, unit), times(a, unit), times(b, unit));

    PairTest test = Scorecard.of(forecasts, 1, 1).rivalry().tests().get(0);

    assertThat(test.loss()).isEqualTo("squared");
    assertThat(test.dieboldMariano().statistic()).isCloseTo(1.868397, within(1e-6));
    assertThat(test.dieboldMariano().p()).isCloseTo(0.061707, within(1e-6));
    assertThat(test.harveyLeybourneNewbold().statistic()).isCloseTo(1.705606, within(1e-6));
    assertThat(test.harveyLeybourneNewbold().p()).isCloseTo(0.148798, within(1e-6));
    // d = 0, 3, 5, 3, −3, 8: the ranks are 2, 2, 2, 4, 5, and four of 32 signings have W− ≤ 2.
    assertThat(test.wilcoxon().statistic()).isCloseTo(5.5 / Math.sqrt(13.25), within(1e-12));
    assertThat(test.wilcoxon().p()).isEqualTo(8.0 / 32);
  }

  @Test
  void twoDaysAheadTakesOneBartlettLag() {
    double[] d = {3, -1, 3, -1, 3, -1, 3, -1};

    assertThat(DieboldMariano.test(d, 2).statistic()).isCloseTo(4, within(1e-12));
  }

  @Test
  void constantDifferenceHasNoDieboldMarianoStatistic() {
    TestResult test = DieboldMariano.test(new double[] {0.3, 0.1 + 0.2, 0.3}, 1);

    assertThat(test.statistic()).isNaN();
    assertThat(test.reason()).isEqualTo("the two losses differ by the same amount on every day");
  }

  @Test
  void signTestDropsZeros() {
    double[] d = new double[40];
    Arrays.fill(d, 0, 8, 1);
    Arrays.fill(d, 8, 10, -1);

    assertThat(SignTest.test(d).p()).isCloseTo(0.109375, within(1e-14));
    assertThat(SignTest.test(d).statistic()).isCloseTo(3 / Math.sqrt(2.5), within(1e-14));
  }

  @Test
  void tiedDifferencesShareTheirRank() {
    SignedRanks ranks = SignedRanks.of(new double[] {1, 1, 2, -2, 3, 4, 5});

    assertThat(ranks.positiveSum()).isEqualTo(24.5);
    assertThat(ranks.test().p()).isEqualTo(2 * 6.0 / 128);
  }

  @Test
  void sixtyWinsRunningHaveATinyPAndNotZero() {
    double[] d = IntStream.rangeClosed(1, 60).asDoubleStream().toArray();

    assertThat(SignedRanks.of(d).test().p()).isEqualTo(0x1p-59);
    assertThat(SignTest.test(d).p()).isCloseTo(0x1p-59, withinPercentage(1e-9));
  }

  @Test
  void exactWilcoxonEqualsACountOfEverySigning() {
    Random random = new Random(3);
    for (int trial = 0; trial < 50; trial++) {
      SignedRanks ranks = SignedRanks.of(random.ints(10, -4, 7).asDoubleStream().toArray());
      int[] doubled = ranks.doubledRanks();
      double centre = Arrays.stream(doubled).sum() / 4.0;
      int asExtreme = 0;
      for (int signs = 0; signs < 1 << doubled.length; signs++) {
        double sum = 0;
        for (int i = 0; i < doubled.length; i++) {
          sum += ((signs >> i) & 1) * doubled[i] / 2.0;
        }
        asExtreme += Math.abs(sum - centre) >= Math.abs(ranks.positiveSum() - centre) ? 1 : 0;
      }

      assertThat(ranks.test().p()).isEqualTo((double) asExtreme / (1 << doubled.length));
    }
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}

package evovol.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.Scale;
import evovol.score.ValueAtRisk.Law;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValueAtRiskTest {
  @Test
  void normalVarRestoresTheNight() {
    double[] returns = IntStream.range(0, 100).mapToDouble(t -> t % 2 == 0 ? 2 : -2).toArray();
    returns[7] = Double.NaN;

    ValueAtRisk risk = ValueAtRisk.fit(returns, filled(100, 3), Scale.VARIANCE, Law.NORMAL, 0.01);

    assertThat(risk.overnight()).isCloseTo(4.0 / 3, within(1e-14));
    assertThat(risk.at(12)).isCloseTo(4 * 2.32634787404, within(1e-10));
  }

  @Test
  void expectedLogarithmIsRaisedToTheExpectedVariance() {
    Random random = new Random(4);
    double[] variances = new double[50_000];
    Arrays.setAll(variances, t -> StrictMath.exp(0.5 * random.nextGaussian()));

    ValueAtRisk risk = ValueAtRisk.fit(filled(50_000, 1), variances, Scale.LOG, Law.NORMAL, 0.01);

    // A lognormal mean is exp(σ²/2) times its median; the moving average keeps a ninth of σ².
    assertThat(risk.convexity()).isCloseTo(StrictMath.exp(0.125 * 8 / 9), within(0.003));
  }

  @Test
  void shortOrFlatWindowGivesNoVar() {
    assertThat(
            ValueAtRisk.fit(filled(49, 1), filled(49, 1), Scale.VARIANCE, Law.NORMAL, 0.01).at(1))
        .isNaN();
    assertThat(
            ValueAtRisk.fit(new double[99], filled(99, 1), Scale.VARIANCE, Law.STUDENT, 0.01).at(1))
        .isNaN();
  }

  @Test
  void fatTailedLawsKeepTheirPromiseWhereTheNormalLawFails() {
    int days = 100_000;
    Random random = new Random(2);
    double[] variances = new double[days];
    double[] returns = new double[days];
    for (int t = 0; t < days; t++) {
      variances[t] = StrictMath.exp(0.7 * random.nextGaussian() - 0.245);
      returns[t] = Math.sqrt(1.3 * variances[t]) * random.nextGaussian();
    }
    double[] rates = new double[3];
    for (Law law : Law.values()) {
      double valueAtRisk =
          ValueAtRisk.fit(Arrays.copyOf(returns, days / 2), variances, Scale.VARIANCE, law, 0.01)
              .at(1);
      double[] later = Arrays.copyOfRange(returns, days / 2, days);
      rates[law.ordinal()] =
          Arrays.stream(later).filter(r -> r < -valueAtRisk).count() * 2.0 / days;
    }

    assertThat(rates[Law.NORMAL.ordinal()]).isGreaterThan(0.0135);
    assertThat(rates[Law.STUDENT.ordinal()]).isCloseTo(0.01, within(0.002));
    assertThat(rates[Law.EMPIRICAL.ordinal()]).isCloseTo(0.01, within(0.002));
  }

  @Test
  void sevenBreachesInAYearFailKupiec() {
    double[] returns = new double[250];
    IntStream.of(10, 11, 50, 90, 130, 170, 210).forEach(day -> returns[day] = -2);

    Backtest test = Backtest.of(returns, filled(250, 1), 0.01);

    assertThat(test.breaches()).isEqualTo(7);
    assertThat(test.kupiec().statistic()).isCloseTo(5.49699, within(1e-5));
    // Pairs of days: 236 quiet and quiet, 6 into a breach, 6 out of one, 1 of two breaches.
    double apart = 236 * ln(236, 242) + 6 * ln(6, 242) + 6 * ln(6, 7) + ln(1, 7);
    double independence = 2 * (apart - 242 * ln(242, 249) - 7 * ln(7, 249));
    assertThat(test.independence().statistic()).isCloseTo(independence, within(1e-12));
    assertThat(test.christoffersen().statistic()).isCloseTo(5.49699 + independence, within(1e-5));
  }

  @Test
  void noBreachIsEvidenceToo() {
    Backtest test = Backtest.of(new double[500], filled(500, 1), 0.01);

    assertThat(test.kupiec().statistic()).isCloseTo(-1000 * ln(99, 100), within(1e-10));
    assertThat(test.independence().p()).isCloseTo(1, within(1e-12));
  }

  @Test
  void exactPEqualsASumOverEverySequence() {
    int days = 11;
    List<Breaches> all =
        IntStream.range(0, 1 << days)
            .mapToObj(
                bits -> Breaches.of(IntStream.range(0, days).map(t -> (bits >> t) & 1).toArray()))
            .toList();
    ToDoubleFunction<Breaches> statistic = seen -> seen.coverage(0.2) + seen.clustering();
    for (Breaches seen : Set.copyOf(all)) {
      double sum =
          all.stream()
              .filter(
                  other -> statistic.applyAsDouble(other) > statistic.applyAsDouble(seen) - 1e-9)
              .mapToDouble(other -> StrictMath.pow(0.25, other.count()) * StrictMath.pow(0.8, days))
              .sum();

      assertThat(seen.chance(statistic, 0.2)).isCloseTo(sum, within(1e-12));
    }
  }

  private static double ln(double part, double whole) {
    return StrictMath.log(part / whole);
  }

  private static double[] filled(int days, double value) {
    double[] values = new double[days];
    Arrays.fill(values, value);
    return values;
  }
}

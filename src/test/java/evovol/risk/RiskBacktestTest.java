package evovol.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.score.NullSimulation;
import evovol.score.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RiskBacktestTest {
  @Test
  void trafficLightHasBaselsZones() {
    List<TrafficLight> lights =
        IntStream.of(4, 5, 9, 10)
            .mapToObj(
                count -> {
                  double[] returns = new double[400];
                  Arrays.fill(returns, 140, 150 + count, -2);
                  return RiskBacktest.of(Samples.risk(1, 0.01, returns, 1, 2)).trafficLight();
                })
            .toList();

    assertThat(lights).map(TrafficLight::zone).containsExactly("green", "yellow", "yellow", "red");
    // SciPy 1.10.1: binom.cdf(k, 250, 0.01).
    assertThat(lights.stream().mapToDouble(TrafficLight::cumulativeProbability).toArray())
        .containsExactly(
            new double[] {0.8921876269, 0.9588168159, 0.9997498099, 0.9999461014}, within(1e-9));
  }

  @Test
  void overlapFactorIsThatOfTheBivariateNormalLaw() {
    // SciPy 1.10.1: multivariate_normal.cdf at the correlations 0.1 to 0.9.
    assertThat(Overlap.ofNormalReturns(10, 0.01)).isCloseTo(4.248733, within(1e-4));
    assertThat(Overlap.ofNormalReturns(10, 0.025)).isCloseTo(4.911026, within(1e-4));
    assertThat(Overlap.ofNormalReturns(1, 0.01)).isEqualTo(1);
  }

  @Test
  void twoBadDaysAreNotTwentyFailures() {
    double[] returns = new double[1000];
    Arrays.fill(returns, 100, 110, -2);
    Arrays.fill(returns, 500, 510, -2);

    RiskBacktest test = RiskBacktest.of(Samples.risk(10, 0.01, returns, 1, 2));

    // Each cluster has 45 pairs of overlapping periods.
    double overlap = 1 + 2 * 90 / 20.0 - 2 * 9 * 0.02;
    double ratio = 2 * (20 * ln(2, 1) + 980 * ln(98, 99));
    assertThat(test.kupiec().statistic()).isCloseTo(ratio / overlap, within(1e-12));
    assertThat(test.failures()).isEmpty();
    assertThat(RiskBacktest.of(Samples.risk(1, 0.01, returns, 1, 2)).failures())
        .contains(RiskBacktest.Failure.TOO_MANY_BREACHES, RiskBacktest.Failure.CLUSTERED_BREACHES);
  }

  @Test
  void breachesThatOutlastTheOverlapAreClustered() {
    double[] returns = new double[2000];
    Arrays.fill(returns, 100, 140, -2);

    assertThat(RiskBacktest.of(Samples.risk(10, 0.025, returns, 1, 2)).failures())
        .containsExactly(RiskBacktest.Failure.CLUSTERED_BREACHES);
  }

  @Test
  void shortfallFiguresByHand() {
    double[] returns = {1, -3, Double.NaN, -0.5, 0};

    Shortfall seen = RiskBacktest.of(Samples.risk(1, 0.25, returns, 1, 2)).shortfall();

    assertThat(seen.lossOverEs()).isEqualTo(1.5);
    assertThat(seen.acerbiSzekely().statistic()).isEqualTo(-0.5);
    // One loss is 2 beyond the VaR: 2/(0.25·2) = 4, over four days.
    assertThat(seen.jointLoss()).isCloseTo(1 + 0.5 + ln(2, 1) - 1, within(1e-15));
  }

  @Test
  void shortfallTestHasThePublishedCriticalValues() {
    // Acerbi and Szekely (2014), 250 days at 2.5%: -0.70 at 5% and -1.8 at 0.01%, normal returns.
    assertThat(pOfZ2(-0.70)).isCloseTo(0.05, within(0.008));
    assertThat(pOfZ2(-1.8)).isBetween(0.00005, 0.0003);
  }

  @Test
  void jointLossIsLeastAtTheTrueVarAndEs() {
    double[] returns = Samples.student(new Random(3), 100_000, 5);
    int[] all = IntStream.range(0, returns.length).toArray();
    // SciPy 1.10.1: the 2.5% quantile and tail mean of Student's t5 at unit variance.
    double least =
        Shortfall.of(Samples.risk(1, 0.025, returns, 1.991, 2.728), all, all, 1).jointLoss();

    for (double[] off : new double[][] {{1.8, 2.728}, {2.2, 2.728}, {1.991, 2.5}, {1.991, 3}}) {
      assertThat(
              Shortfall.of(Samples.risk(1, 0.025, returns, off[0], off[1]), all, all, 1)
                  .jointLoss())
          .isGreaterThan(least);
    }
  }

  @Test
  void backtestsHoldTheirSizeAtOneAndTenDays() {
    for (int days : new int[] {1, 10}) {
      assertThat(NullSimulation.riskRejections(1000, 600, days, 5))
          .hasSize(12)
          .allSatisfy(
              (test, share) -> {
                // Bonferroni's rule errs on the safe side; Basel's green ends at 89%.
                double least = days > 1 && test.matches("(indep|Christ).*") ? 0 : 0.025;
                double most = test.matches("(not green|any failure).*") ? 0.15 : 0.08;
                assertThat(share).as("%s over %s days", test, days).isBetween(least, most);
              });
    }
  }

  private static double pOfZ2(double z2) {
    double[] returns = new double[250];
    Arrays.fill(returns, 0, 5, -2 * 6.25 * (1 - z2) / 5);
    return RiskBacktest.of(Samples.risk(1, 0.025, returns, 1, 2)).shortfall().acerbiSzekely().p();
  }

  @Test
  void sevenBreachesInAYearFailKupiec() {
    double[] returns = new double[250];
    IntStream.of(10, 11, 50, 90, 130, 170, 210).forEach(day -> returns[day] = -2);

    RiskBacktest test = RiskBacktest.of(Samples.risk(1, 0.01, returns, 1, 2));

    assertThat(test.breaches()).isEqualTo(7);
    assertThat(test.kupiec().statistic()).isCloseTo(5.49699, within(1e-5));
    // Pairs of days: 236 quiet and quiet, 6 into a breach, 6 out of one, 1 of two breaches.
    double apart = 236 * ln(236, 242) + 6 * ln(6, 242) + 6 * ln(6, 7) + ln(1, 7);
    double independence = 2 * (apart - 242 * ln(242, 249) - 7 * ln(7, 249));
    assertThat(test.independence().statistic()).isCloseTo(independence, within(1e-12));
    assertThat(test.christoffersen().statistic()).isCloseTo(5.49699 + independence, within(1e-5));
  }

  @Test
  void kupiecIsExactOnAShortRecord() {
    RiskBacktest none = RiskBacktest.of(Samples.risk(1, 0.01, new double[250], 1, 2));

    // No breach has the chance 0.99^250 = 0.0810585, and seven or more, whose likelihood ratios
    // are larger, 0.0137014 (from the binomial law, in exact fractions).
    assertThat(none.kupiec().p()).isCloseTo(0.0947600, within(1e-6));
    assertThat(none.failures()).isEmpty();
    assertThat(NullSimulation.riskRejections(250, 1000, 1, 5).get("Kupiec, 1.0%")).isLessThan(0.05);
  }

  @Test
  void manyShallowBreachesAreNotTooSmallAnEs() {
    double[] returns = new double[250];
    IntStream.range(0, 8).forEach(k -> returns[30 * k] = -1.8);

    RiskBacktest shallow = RiskBacktest.of(Samples.risk(1, 0.01, returns, 1, 2));

    assertThat(shallow.shortfall().acerbiSzekely().p()).isLessThan(0.05);
    assertThat(shallow.failures()).containsExactly(RiskBacktest.Failure.TOO_MANY_BREACHES);
    assertThat(RiskBacktest.of(Samples.risk(1, 0.01, returns, 1, 1.2)).failures())
        .contains(RiskBacktest.Failure.SHORTFALL_TOO_SMALL);
  }

  @Test
  void breachesThatAreTooEvenlySpreadAreNotClustered() {
    double[] returns = new double[1000];
    IntStream.range(0, 100).forEach(k -> returns[10 * k + 5] = -2);

    RiskBacktest test = RiskBacktest.of(Samples.risk(1, 0.1, returns, 1, 2));

    assertThat(test.independence().p()).isLessThan(0.001);
    assertThat(test.failures()).isEmpty();
  }

  @Test
  void noBreachIsEvidenceToo() {
    RiskBacktest test = RiskBacktest.of(Samples.risk(1, 0.01, new double[500], 1, 2));

    assertThat(test.kupiec().statistic()).isCloseTo(-1000 * ln(99, 100), within(1e-10));
    assertThat(test.independence().p()).isCloseTo(1, within(1e-12));
    assertThat(test.failures()).containsExactly(RiskBacktest.Failure.TOO_FEW_BREACHES);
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

      assertThat(new BreachLaw(days).conditionalCoverage(seen, 0.2).p())
          .isCloseTo(sum, within(1e-12));
    }
  }

  private static double ln(double part, double whole) {
    return StrictMath.log(part / whole);
  }
}

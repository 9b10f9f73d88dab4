package evovol.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.market.Scale;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values are from statsmodels 0.15.0 and arch 5.3.1, on the same sample. */
class RefereeTest {
  private static final Forecasts SAMPLE =
      Samples.volatilities(3, 400, 0.14, 0.1, 0.115, 0.15, 0.16, 0.3);

  /** The t of OLS on a constant; at five days with HAC errors, and the correction for few days. */
  @ParameterizedTest
  @CsvSource({"1, 4.89894255, 7.01516286e-07", "5, 5.61516876, 1.84250971e-08"})
  void clarkWestAgreesWithStatsmodels(int horizon, double statistic, double p) {
    agrees(Samples.pair(SAMPLE, DailyLoss.SQUARED, horizon).clarkWest(), statistic, p);
    assertThat(Samples.pair(SAMPLE, DailyLoss.QLIKE, horizon).clarkWest()).isNull();
  }

  @Test
  void clarkWestByHandIsOneSided() {
    // 2(y − a)(b − a) is −2, −4, −6, 0, whose mean is −3 and whose variance is 20/3.
    Forecasts forecasts =
        Samples.of(Scale.LOG, new double[] {1, 2, 3, 0}, new double[4], Samples.filled(4, -1));
    TestResult test = Samples.pair(forecasts, DailyLoss.SQUARED, 1).clarkWest();
    assertThat(test.statistic()).isCloseTo(-3 / Math.sqrt(20 / 3.0 / 4), within(1e-12));
    assertThat(test.p()).isBetween(0.94, 0.95);
  }

  /** n·R² of a column of ones on z; at five days, Wald's statistic with S_hac_simple. */
  @ParameterizedTest
  @CsvSource({"1, 2.71922628773, 0.256760086958", "5, 3.75825534871, 0.152723272093"})
  void giacominiWhiteAgreesWithStatsmodels(int horizon, double statistic, double p) {
    agrees(Samples.pair(SAMPLE, DailyLoss.SQUARED, horizon).giacominiWhite(), statistic, p);
  }

  /** Rolling sums by pandas, over a variance from S_hac_simple. */
  @ParameterizedTest
  @CsvSource({
    "1, 1.84600218630, 0.239103091535, 0.551998485764",
    "5, 2.34228450784, 0.303383967383, 0.700398683788"
  })
  void fluctuationAgreesWithStatsmodels(int horizon, double furthest, double first, double last) {
    Fluctuation test = Samples.pair(SAMPLE, DailyLoss.SQUARED, horizon).fluctuation();
    double[] path = Fluctuation.paths(SAMPLE, DailyLoss.SQUARED, horizon).get("b");

    assertThat(test.statistic()).isCloseTo(furthest, within(1e-9));
    assertThat(test.at()).isEqualTo("252");
    assertThat(path).hasSize(400 - test.window() + 1).contains(test.statistic());
    assertThat(new double[] {path[0], path[280]})
        .containsExactly(new double[] {first, last}, within(1e-9));
  }

  @Test
  void lawOfTheFluctuationTestIsThatOfTheirTableAndOfSimulatedPaths() {
    assertThat(Fluctuation.chance(3.012)).isCloseTo(0.05, within(1e-9));
    assertThat(Fluctuation.chance(2.766)).isCloseTo(0.10, within(0.005));
    Random random = new Random(1);
    double[] sums = new double[301];
    double[] chances = new double[5000];
    for (int trial = 0; trial < chances.length; trial++) {
      Arrays.setAll(sums, t -> t == 0 ? 0 : sums[t - 1] + random.nextGaussian());
      double size =
          IntStream.rangeClosed(90, 300)
              .mapToDouble(t -> Math.abs(sums[t] - sums[t - 90]))
              .max()
              .orElseThrow();
      chances[trial] = Fluctuation.chance(size / Math.sqrt(90));
    }
    for (double p : new double[] {0.01, 0.25, 0.5, 0.9}) {
      assertThat(Arrays.stream(chances).filter(own -> own < p).count() / 5000.0)
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / 5000)));
    }
  }

  /**
   * SPA and StepM with 20,000 circular draws in blocks of 7. That release of arch does not
   * studentise, so it was given each difference over its bootstrap error. The later steps are SPA
   * on the models that remain.
   */
  @Test
  void superiorPredictiveAbilityAgreesWithArch() {
    SuperiorPredictiveAbility test = superiority("e", "a", "b", "c", "d", "f");
    SuperiorPredictiveAbility rest = superiority("e", "a", "c", "d", "f");

    assertThat(test.plain()).isCloseTo(0.0084, within(0.004));
    assertThat(rest.plain()).isCloseTo(0.1657, within(0.015));
    assertThat(superiority("a", "b", "c", "d", "e", "f").plain()).isCloseTo(0.2022, within(0.015));
    assertThat(test.better()).containsExactly("b");
    // Here the long-run error of the best lead happens to be that of the bootstrap.
    assertThat(new double[] {rest.lower(), rest.p(), rest.upper()})
        .containsExactly(new double[] {0.1657, 0.1657, 0.2201}, within(0.015));
    assertThat(test.stepdown().get("b").p()).isEqualTo(test.p());
    assertThat(test.stepdown().get("a").p()).isEqualTo(rest.p());
    assertThat(test.stepdown().get("c").p()).as("no less than the step before").isEqualTo(rest.p());
    assertThat(test.stepdown().get("f").p()).isGreaterThan(0.99);
  }

  @Test
  void withOneRivalItIsOneSideOfTheLongRunTest() {
    TestResult alone = Samples.pair(SAMPLE, DailyLoss.SQUARED, 1).longRun();
    SuperiorPredictiveAbility test = superiority("a", "b");
    assertThat(test.statistic()).isEqualTo(alone.statistic());
    assertThat(test.p()).isCloseTo(alone.p() / 2, within(0.015));
  }

  private static SuperiorPredictiveAbility superiority(String... models) {
    Map<String, double[]> chosen = new LinkedHashMap<>();
    Arrays.stream(models).forEach(model -> chosen.put(model, SAMPLE.of(model)));
    Forecasts forecasts = new Forecasts(SAMPLE.days(), SAMPLE.actual(), chosen, SAMPLE.scale());
    return Rivalry.of(forecasts, 1, 1).superiorPredictiveAbility().get("squared");
  }

  @ParameterizedTest
  @CsvSource({"b, f, -1", "f, b, 1"})
  void aPositiveStatisticFavoursTheSecondModelInEveryTest(String first, String second, int sign) {
    Forecasts two =
        Samples.of(SAMPLE.scale(), SAMPLE.actual(), SAMPLE.of(first), SAMPLE.of(second));
    Rivalry rivalry = Rivalry.of(two, 5, 1);
    PairTest pair = PairTest.among(rivalry.tests(), "a", "b", DailyLoss.QLIKE);
    PanelTest panel = new PanelTest(DailyLoss.QLIKE);
    panel.add(two);
    PanelTest.Findings across = panel.results(two.models(), 5, 1);

    assertThat(
            List.of(
                pair.adjusted().statistic(),
                pair.dieboldMariano().statistic(),
                pair.sign().statistic(),
                pair.wilcoxon().statistic(),
                pair.fluctuation().statistic(),
                rivalry.superiorPredictiveAbility().get("qlike").statistic(),
                across.byModel().get("b").alone().statistic(),
                across.superiority().statistic()))
        .allMatch(statistic -> sign * statistic > 2);
  }

  @Test
  void twinsAndShortSamplesGetAReasonInPlaceOfAFigure() {
    Forecasts twins = Samples.of(SAMPLE.scale(), SAMPLE.actual(), SAMPLE.of("a"), SAMPLE.of("a"));
    for (Forecasts forecasts : List.of(twins, SAMPLE.slice(0, 19))) {
      Rivalry rivalry = Rivalry.of(forecasts, 1, 1);
      SuperiorPredictiveAbility test = rivalry.superiorPredictiveAbility().get("squared");
      PairTest pair = rivalry.tests().get(0);
      assertThat(List.of(test.p(), pair.giacominiWhite().p(), pair.fluctuation().p()))
          .containsOnly(Double.NaN);
      assertThat(
              Arrays.asList(
                  test.reason(), pair.giacominiWhite().reason(), pair.fluctuation().reason()))
          .doesNotContainNull();
      assertThat(Fluctuation.paths(forecasts, DailyLoss.SQUARED, 1)).isEmpty();
    }
  }

  @Test
  void eachTestKeepsItsSizeAndFindsWhatItIsFor() {
    assertThat(RefereeSimulation.of(500, 200, 1, false, 199))
        .hasSize(6)
        .allSatisfy((test, share) -> assertThat(share).as(test).isBetween(0.005, 0.11));
    assertThat(RefereeSimulation.of(500, 50, 1, true, 199))
        .allSatisfy((test, share) -> assertThat(share).as(test).isGreaterThan(0.4));
  }

  private static void agrees(TestResult test, double statistic, double p) {
    assertThat(test.statistic()).isCloseTo(statistic, withinPercentage(1e-6));
    assertThat(test.p()).isCloseTo(p, withinPercentage(1e-5));
  }
}

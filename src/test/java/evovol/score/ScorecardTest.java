package evovol.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.Scale;
import evovol.stats.TestResult;
import evovol.store.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Values from R are those of 4.2.2, with forecast 8.20, sandwich 3.0.2 and lmtest 0.9.40. */
class ScorecardTest {
  private static final Forecasts SAMPLE = Samples.volatilities(7, 300, 0.15, 0.1, 0.2, 0.12);
  private static final Scorecard CARD = Scorecard.of(SAMPLE, 1, 1);

  @Test
  void lossesAgreeWithR() {
    Loss loss = CARD.models().get("a").loss();

    agrees(loss.rmse(), 0.04679782268703);
    agrees(loss.qlike(), 0.17606354234635);
    agrees(loss.mae(), 0.03612248614945);
    agrees(loss.mape(), 0.23056879897494);
    agrees(loss.r2(), 0.36441160262465);
    agrees(loss.theil(), 0.14171352312132);
    agrees(loss.ll(), 0.07922277394264);
    agrees(loss.linex(), 0.00108854112073);
    assertThat(loss.reason()).isNull();
    agrees(
        CARD.models().get("b").ratio().rmse(), CARD.models().get("b").loss().rmse() / loss.rmse());
  }

  @Test
  void pairTestsAgreeWithR() {
    PairTest squared = CARD.rivalry().tests().get(0);

    agrees(squared.harveyLeybourneNewbold(), 3.26982918822, 0.00120181017727);
    agrees(CARD.rivalry().tests().get(1).harveyLeybourneNewbold(), 2.7548249257, 0.00623238931945);
    agrees(
        Scorecard.of(SAMPLE, 5, 1).rivalry().tests().get(0).harveyLeybourneNewbold(),
        2.6976014346,
        0.00738061775833);
    agrees(
        Scorecard.of(SAMPLE, 5, 1).rivalry().tests().get(0).overlapAdjusted(),
        2.40212562201,
        0.0169098928471);
    agrees(squared.sign().p(), 0.000410621412993);
    agrees(squared.wilcoxon().p(), 0.000170863476791);
    agrees(
        Scorecard.of(SAMPLE.slice(0, 129), 1, 1).rivalry().tests().get(0).wilcoxon().p(),
        0.119927595957);
  }

  @Test
  void mincerZarnowitzAgreesWithR() {
    MincerZarnowitz fit = CARD.models().get("a").mincerZarnowitz();

    agrees(fit.intercept().estimate(), 0.0536239905595);
    agrees(fit.intercept().neweyWestError(), 0.00770369227752);
    agrees(fit.slope().standardError(), 0.05238244816833);
    agrees(fit.slope().p(), 5.14294924178e-09);
    agrees(fit.slope().neweyWestP(), 1.06254942955e-09);
    agrees(fit.joint(), 20.0364255285, 6.84997871269e-09);
    agrees(fit.neweyWestJoint(), 24.3916485205, 1.54723335101e-10);
  }

  @Test
  void encompassingAgreesWithR() {
    Encompassing fit = CARD.encompassing().get(0);

    agrees(fit.slopeA().estimate(), 0.1395157537009);
    agrees(fit.slopeA().p(), 9.73244231336e-02);
    agrees(fit.slopeA().neweyWestP(), 1.58442343384e-01);
    agrees(fit.slopeB().neweyWestError(), 0.1189951530366);
    agrees(fit.adjustedR2(), 0.471263481314);
  }

  /** The values come from 50,000 resamples of whole series in NumPy, with its own generator. */
  @Test
  void confidenceSetAgreesWithADirectBootstrap() {
    ConfidenceSet set = CARD.rivalry().confidenceSet().get("squared");

    assertThat(set.members()).containsExactly("b", "d");
    assertThat(set.p().get("a")).isCloseTo(0.0198, within(0.006));
    assertThat(set.p().get("b")).isEqualTo(1);
    assertThat(set.p().get("c")).isLessThan(0.002);
    assertThat(set.p().get("d")).isCloseTo(0.3866, within(0.02));
  }

  @Test
  void orderOfTheModelsDoesNotMoveTheConfidenceSet() {
    Forecasts reversed =
        Samples.of(
            Scale.VOLATILITY,
            SAMPLE.actual(),
            SAMPLE.of("d"),
            SAMPLE.of("c"),
            SAMPLE.of("b"),
            SAMPLE.of("a"));

    assertThat(Scorecard.of(reversed, 1, 1).rivalry().confidenceSet().get("qlike").p().get("a"))
        .isEqualTo(CARD.rivalry().confidenceSet().get("qlike").p().get("d"));
  }

  @Test
  void unitsMoveNoTest() {
    Scorecard percent = Scorecard.of(mapped(Scale.VOLATILITY, value -> 100 * value), 1, 1);

    for (String field : List.of("statistic", "p", "neweyWestP")) {
      List<JsonNode> before = Json.tree(CARD).findValues(field);
      List<JsonNode> after = Json.tree(percent).findValues(field);
      for (int i = 0; i < before.size(); i++) {
        assertThat(after.get(i).asDouble()).isCloseTo(before.get(i).asDouble(), within(1e-9));
      }
    }
    assertThat(percent.rivalry().confidenceSet()).isEqualTo(CARD.rivalry().confidenceSet());
  }

  @Test
  void qlikeIsTheSameOnEveryScale() {
    for (Scale scale : Scale.values()) {
      Forecasts forecasts = mapped(scale, value -> scale.of(value * value / 252, 252));

      agrees(Loss.of(forecasts, "a", 1).qlike(), 0.17606354234635);
    }
  }

  @Test
  void modelAgainstItselfIsATie() {
    double[] rounded = Arrays.stream(SAMPLE.of("a")).map(Math::nextUp).toArray();
    for (double[] twin : List.of(SAMPLE.of("a"), rounded)) {
      Scorecard card =
          Scorecard.of(Samples.of(Scale.VOLATILITY, SAMPLE.actual(), SAMPLE.of("a"), twin), 1, 1);
      PairTest test = card.rivalry().tests().get(0);

      assertThat(test.dieboldMariano())
          .isEqualTo(TestResult.undefined("the two losses are equal on every day"));
      assertThat(test.sign().p()).isEqualTo(1);
      assertThat(test.wilcoxon().p()).isEqualTo(1);
      assertThat(card.rivalry().confidenceSet().get("squared").members()).containsExactly("a", "b");
      assertThat(card.encompassing().get(0).reason())
          .startsWith("the forecast of b is constant or");
    }
  }

  @Test
  void negativeVolatilityHasNoQlikeAndLeavesTheOtherModelsScored() {
    double[] faulty = SAMPLE.of("b").clone();
    faulty[4] = -faulty[4];
    Scorecard card =
        Scorecard.of(Samples.of(Scale.VOLATILITY, SAMPLE.actual(), SAMPLE.of("a"), faulty), 1, 1);

    assertThat(card.models().get("b").loss().reason())
        .isEqualTo("qlike, ll: the forecast of b is not positive on one day (5)");
    assertThat(card.rivalry().tests().get(0).dieboldMariano().p()).isFinite();
    assertThat(card.rivalry().tests().get(1).dieboldMariano().p()).isNaN();
    assertThat(card.rivalry().confidenceSet().get("qlike").members()).containsExactly("a");
  }

  @Test
  void dayWithoutMovementKeepsQlikeDifferencesAtTheirLimit() {
    double[] statistics = new double[2];
    for (int i = 0; i < 2; i++) {
      double[] actual = SAMPLE.actual().clone();
      actual[9] = i * 1e-12;
      Scorecard card =
          Scorecard.of(Samples.of(Scale.VOLATILITY, actual, SAMPLE.of("a"), SAMPLE.of("b")), 1, 1);
      statistics[i] = card.rivalry().tests().get(1).dieboldMariano().statistic();

      assertThat(card.models().get("a").loss().qlike()).isPositive();
    }
    agrees(statistics[0], statistics[1]);
  }

  @Test
  void proxyWithGapsIsScoredOnTheDaysItHas() {
    Forecasts forecasts =
        Samples.of(Scale.VARIANCE, new double[] {9, 9, 9}, new double[] {1, 2, 3})
            .against(new double[] {2, Double.NaN, 6});

    assertThat(forecasts.days()).containsExactly("1", "3");
    assertThat(Loss.of(forecasts, "a", 1).mae()).isEqualTo(2);
  }

  @Test
  void everyUndefinedFigureHasAReason() {
    double[] values = {0, 1, 1, 2, 0.5, 3, -1, 1e-300, 1e-90, 1e90, 1e200};
    Random random = new Random(5);
    for (int trial = 0; trial < 600; trial++) {
      int days = trial % 20 == 0 ? 25 : 1 + random.nextInt(6);
      int variety = 1 + random.nextInt(values.length);
      double[][] columns = new double[3][];
      Arrays.setAll(
          columns, i -> random.ints(days, 0, variety).mapToDouble(k -> values[k]).toArray());
      Forecasts forecasts =
          Samples.of(Scale.values()[trial % 3], columns[0], columns[1], columns[2]);
      List<String> unexplained = new ArrayList<>();

      findUnexplained(
          Json.tree(Scorecard.of(forecasts, 1 + random.nextInt(3), 1)), "", unexplained);

      assertThat(unexplained).as(Arrays.deepToString(columns)).isEmpty();
    }
  }

  private static void findUnexplained(JsonNode node, String path, List<String> found) {
    if (node.isNull()) {
      found.add(path);
    } else if (node.isArray()) {
      node.forEach(item -> findUnexplained(item, path, found));
    } else if (!node.has("reason")) {
      node.properties().forEach(f -> findUnexplained(f.getValue(), path + "." + f.getKey(), found));
    }
  }

  private static Forecasts mapped(Scale scale, DoubleUnaryOperator map) {
    return Samples.of(
        scale,
        Arrays.stream(SAMPLE.actual()).map(map).toArray(),
        SAMPLE.byModel().values().stream()
            .map(forecast -> Arrays.stream(forecast).map(map).toArray())
            .toArray(double[][]::new));
  }

  private static void agrees(TestResult test, double statistic, double p) {
    agrees(test.statistic(), statistic);
    agrees(test.p(), p);
  }

  private static void agrees(double value, double reference) {
    assertThat(value).isCloseTo(reference, withinPercentage(1e-7));
  }
}

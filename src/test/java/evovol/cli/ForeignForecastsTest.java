package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static evovol.data.check.ForecastCheck.moved;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.data.check.ForecastCheck;
import evovol.market.Markets;
import evovol.score.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Forecasts and VaRs from elsewhere that are dated by their origin, or are in another unit. */
class ForeignForecastsTest {
  private static final double[][] GARCH = Samples.gjr(1, 500, 0.08, 0, 0.9);
  private static final double[] RETURNS = GARCH[0];
  private static final double[] SIZES = Arrays.stream(RETURNS).map(Math::abs).toArray();
  private static final double[] TRUTH = Arrays.stream(GARCH[1]).map(Math::sqrt).toArray();

  @TempDir Path folder;

  @Test
  void forecastsDatedByOriginAreRefusedOrReadAsTheirTwin() {
    for (int horizon : new int[] {1, 5}) {
      double[] right = moved(TRUTH, horizon - 1);
      right[horizon - 1] = Double.NaN;
      String ahead = "--horizon=" + horizon;
      JsonNode twin = compare(Map.of("actual", SIZES, "mine", right), ahead).json();
      Map<String, double[]> early = Map.of("actual", SIZES, "mine", moved(right, -horizon));

      assertThat(compare(early, ahead).refusal())
          .contains("mine seems to hold the outcome", "--dated origin");
      assertThat(compare(early, ahead, "--dated=origin").json().get("models"))
          .isEqualTo(twin.get("models"));
    }
  }

  @Test
  void columnThatIsAlreadyDatedByItsDayIsNotMoved() {
    Invocation mixed =
        compare(
            Map.of("actual", SIZES, "late", TRUTH, "early", moved(TRUTH, -1)), "--dated=origin");

    assertThat(mixed.json().at("/models/early/loss"))
        .isEqualTo(mixed.json().at("/models/late/loss"));
    assertThat(mixed.err()).contains("late first shows each outcome on a later row");
  }

  @Test
  void anyShareOfTheOutcomeIsRefusedUnlessTheUserVouches() {
    double[] blend =
        IntStream.range(0, 500).mapToDouble(t -> 0.9 * TRUTH[t] + 0.1 * SIZES[t]).toArray();
    for (double[] leak : List.of(SIZES, blend, moved(TRUTH, -2))) {
      Map<String, double[]> columns = Map.of("actual", SIZES, "mine", leak);

      assertThat(compare(columns).refusal()).contains("seems to hold the outcome");
      assertThat(compare(columns, "--dated=target").json().get("ranking")).hasSize(1);
    }
  }

  @Test
  void soundForecastsAreNotDoubted() {
    for (int seed = 1; seed <= 100; seed++) {
      double[][] market = Samples.gjr(seed, 60 + 5 * seed, 0.03, 0.1, 0.9);
      List<String> warnings = new ArrayList<>();
      new ForecastCheck(
              Arrays.stream(market[0]).map(Math::abs).toArray(), 1, ForecastCheck.Dated.DETECT, "")
          .rowsAhead("", Arrays.stream(market[1]).map(Math::sqrt).toArray(), warnings::add);

      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void forecastThatKnowsTheDaysOfNewsIsScored() {
    Random random = new Random(1);
    double[] known =
        IntStream.range(0, 250).mapToDouble(t -> TRUTH[t] * (t % 60 == 30 ? 8 : 1)).toArray();
    double[] actual =
        Arrays.stream(known).map(x -> x * StrictMath.exp(0.2 * random.nextGaussian())).toArray();

    assertThat(compare(Map.of("actual", actual, "mine", known)).json().at("/test/days").asInt())
        .isEqualTo(250);
  }

  @Test
  void varDatedByOriginIsRefusedOrReadAsItsTwin() {
    double[] right = times(2.33, TRUTH);
    right[0] = Double.NaN;
    Map<String, double[]> early = Map.of("return", RETURNS, "var", moved(right, -1));

    assertThat(compare(early).refusal()).contains("var seems to hold the outcome");
    assertThat(compare(early, "--dated=origin").json().get("models"))
        .isEqualTo(compare(Map.of("return", RETURNS, "var", right)).json().get("models"));
  }

  @Test
  void givenForecastsAreCheckedAndDatedLikewise() {
    double[] annual = times(Math.sqrt(252), TRUTH);

    assertThat(given(moved(annual, -1)).invocation().refusal())
        .contains("model.given.dated = origin");
    assertThat(given(TRUTH).invocation().refusal()).contains("another unit");
    assertThat(given(moved(annual, -1), "model.given.dated=origin").forecasts("given"))
        .isEqualTo(Arrays.copyOfRange(annual, 375, 500));
  }

  @Test
  void otherUnitsAreRefused() {
    for (double factor : new double[] {100, 0.01, Math.sqrt(252)}) {
      assertThat(compare(Map.of("actual", SIZES, "mine", times(factor, TRUTH))).refusal())
          .contains("another unit");
      assertThat(compare(Map.of("return", RETURNS, "var", times(2.33 * factor, TRUTH))).refusal())
          .contains("var is in another unit than the returns");
    }
  }

  @Test
  void modelKeepsTheBreachesThatItsRivalLacksAndAMissingVarIsABreach() throws IOException {
    for (boolean blank : new boolean[] {true, false}) {
      StringBuilder text = new StringBuilder("date,model,return,var,es\n");
      for (int t = 0; t < 250; t++) {
        String row = Markets.weekdays(250).get(t) + ",%s," + (t % 22 == 10 ? -3 : 1) + ",%s\n";
        text.append(row.formatted("a", "2,3"));
        boolean lacking = t % 22 == 10 && t < 150;
        text.append(lacking && !blank ? "" : row.formatted("b", lacking ? "," : "2,3"));
      }
      Path file = Files.writeString(folder.resolve("v.csv"), text);

      JsonNode models =
          evovol("compare", file, "--json", "--out", folder.resolve("out")).json().get("models");

      assertThat(models.at("/a/risk/0/breaches").asInt()).isEqualTo(11);
      assertThat(models.at("/b/risk/0/breaches").asInt()).isEqualTo(4);
      assertThat(models.at("/b/risk/0/trafficLight/missing").asInt()).isEqualTo(7);
      assertThat(models.findValuesAsText("zone")).containsExactly("red", "red");
      assertThat(models.at("/a/risk/0/shortfall/jointLoss"))
          .isEqualTo(models.at("/b/risk/0/shortfall/jointLoss"));
    }
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(x -> factor * x).toArray();
  }

  private Path write(Map<String, double[]> columns, String name) {
    return Markets.write(Markets.of(new TreeMap<>(columns)), folder.resolve(name));
  }

  private Run given(double[] forecasts, String... more) {
    List<String> settings = new ArrayList<>(List.of(more));
    settings.addAll(
        List.of("models=given", "model.given.file=" + write(Map.of("x", forecasts), "x.csv")));
    return Run.attempt(write(Map.of("return", RETURNS), "m.csv"), folder.resolve("run"), settings);
  }

  private Invocation compare(Map<String, double[]> columns, String... flags) {
    List<Object> all =
        new ArrayList<>(
            List.of("compare", write(columns, "f.csv"), "--json", "--out", folder.resolve("out")));
    all.addAll(List.of(flags));
    return evovol(all.toArray());
  }
}

package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.AlteredMarkets;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The target from the mean variance, a HAR with chosen inputs, and a join with a lag. */
class FairComparisonTest {
  private static final int ROWS = 400;
  private static final int FIRST_TEST = 340;
  private static final Market MARKET = Markets.full(ROWS, 11);
  private static final double[] RV = MARKET.data().columns().get("rv");
  private static final String INPUTS = "inputs=min(return, 0), iv, mean(min(return, 0), 5)";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"volatility", "log"})
  void meanVarianceIsPutOnTheScaleAndNoModelIsLeftTooLowForIt(String scale) {
    List<String> models =
        List.of(
            "har",
            "har-log",
            "ihar",
            "fractional",
            "arma-garch",
            "har-garch",
            "ridge",
            "gp-universal");
    String[] same = {"horizon=10", "target.scale=" + scale, "models=" + String.join(",", models)};
    Run ofValues = run(MARKET, "target.mean=true", same);
    Run ofVariances = run(MARKET, "target.mean=variance", same);

    double variance = Arrays.stream(RV, FIRST_TEST - 9, FIRST_TEST + 1).sum() / 10;
    assertThat(ofVariances.forecasts("actual")[0])
        .isCloseTo(
            scale.equals("log") ? Math.log(variance) : Math.sqrt(252 * variance), within(1e-12));
    assertThat(ofVariances.result().at("/target/ofVariances").asBoolean()).isTrue();
    assertThat(ofValues.result().get("target").has("ofVariances")).isFalse();
    // A model that ignored the gap would not rise, and one that counted it twice would by double.
    double gap = rise(ofValues, ofVariances, "actual");
    for (String model : models) {
      assertThat(rise(ofValues, ofVariances, model)).as(model).isCloseTo(gap, withinPercentage(50));
    }
  }

  private static double rise(Run from, Run to, String column) {
    return Vectors.mean(to.forecasts(column)) - Vectors.mean(from.forecasts(column));
  }

  @Test
  void garchForecastsTheRootOfItsMeanVariance() {
    JsonNode garch =
        forecast("models=garch", "horizon=10", "target.mean=variance").at("/models/garch");
    double squares = 0;
    for (JsonNode day : garch.get("path")) {
      squares += day.asDouble() * day.asDouble();
    }
    assertThat(garch.get("forecast").asDouble()).isCloseTo(Math.sqrt(squares / 10), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"ihar; horizons=1,5", "ridge; without=calendar", "har-log; " + INPUTS})
  void aSavedModelKeepsItsTargetAndInputs(String kind, String key) {
    String[] settings = {
      "models=" + kind, "model." + kind + "." + key, "horizon=5", "target.mean=variance"
    };
    Path saved = folder.resolve("saved.json");
    command(List.of("fit", data(MARKET), "--model", kind, "--save", saved), settings).succeeded();

    JsonNode again = Invocation.evovol("forecast", data(MARKET), "--saved", saved, "--json").json();

    JsonNode fresh = forecast(settings);
    String at = "/models/" + kind + "/forecast";
    assertThat(again.get("target")).isEqualTo(fresh.get("target"));
    assertThat(again.at(at).asDouble())
        .isCloseTo(fresh.requiredAt(at).asDouble(), withinPercentage(1e-9));
  }

  @Test
  void neitherTheTargetNorAChosenInputSeesALaterRow() {
    String[] settings = {
      "models=har,ihar,gp-universal", "model.har." + INPUTS, "horizon=5", "refit.every=10"
    };
    Run plain = run(MARKET, "target.mean=variance", settings);
    Run changed =
        run(AlteredMarkets.after(MARKET, FIRST_TEST + 20 - 5, 5), "target.mean=variance", settings);
    for (String model : List.of("har", "ihar", "gp-universal")) {
      assertThat(Arrays.mismatch(plain.forecasts(model), changed.forecasts(model)))
          .as(model)
          .isGreaterThan(20);
    }
  }

  @Test
  void harWithChosenInputsIsLeastSquaresOnThemAll() {
    double[] returns = MARKET.data().columns().get("return");
    IntToDoubleFunction vol = t -> Math.sqrt(252 * RV[t]);
    IntToDoubleFunction fall = t -> Math.min(returns[t], 0);
    double[] expected =
        Regression.of(
                column(t -> vol.applyAsDouble(t + 1)),
                column(vol),
                column(fall),
                column(t -> (fall.applyAsDouble(t) + fall.applyAsDouble(t - 1)) / 2))
            .coefficients();

    JsonNode model =
        run(
                MARKET,
                "models=har",
                "train.from=" + MARKET.label(51),
                "model.har.horizons=1",
                "model.har.inputs=min(return, 0), mean(min(return, 0), 2), target")
            .model("har");

    List<String> names =
        List.of("intercept", "vol_mean_1", "min(return, 0)", "mean(min(return, 0), 2)");
    for (int k = 0; k < expected.length; k++) {
      assertThat(model.get("coefficients").required(names.get(k)).get("estimate").asDouble())
          .isCloseTo(expected[k], withinPercentage(1e-7));
    }
    assertThat(model.get("leftOut").fieldNames()).toIterable().containsExactly("target");
  }

  private static double[] column(IntToDoubleFunction atOrigin) {
    return IntStream.range(50, FIRST_TEST - 1).mapToDouble(atOrigin).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "model.har.inputs=iv,,return; one of its entries is empty",
        "model.har.inputs=min(return, 0; model.har.inputs",
        "model.har.inputs=vix; needs the column vix",
        "model.har.inputs=lag(iv, -1); model.har.inputs",
        "model.har.stepping=iterated; Set stepping to direct",
        "target.mean=root; one of false | true | variance",
        "data.join.0.lag=1; data.join.0.lag"
      })
  void aBadSettingIsRefused(String setting, String message) {
    List<String> settings = new ArrayList<>(List.of("models=har", setting));
    if (!setting.contains("inputs")) {
      settings.add("model.har.inputs=iv");
    }
    assertThat(Run.attempt(data(MARKET), folder.resolve("out"), settings).invocation().refusal())
        .contains(message);
  }

  /** The joined value is its row's number, and the model forecasts what it last knew of that. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7})
  void aJoinedValueIsFirstUsedSoManyRowsAfterItsDate(int lag) throws IOException {
    double[] forecasts = Run.of(data(MARKET), folder, joined(lag)).forecasts("formula");
    for (int day = 0; day < forecasts.length; day++) {
      assertThat(1000 * forecasts[day]).isCloseTo(FIRST_TEST + day - 1 - lag, within(1e-9));
    }
  }

  @Test
  void aLagCannotBeNegative() throws IOException {
    assertThat(Run.attempt(data(MARKET), folder.resolve("out"), joined(-1)).invocation().refusal())
        .contains("data.join.0.lag", "from 0 to 1000");
  }

  private List<String> joined(int lag) throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,news"));
    IntStream.range(0, ROWS).forEach(row -> lines.add(MARKET.label(row) + "," + row));
    return List.of(
        "data.join.0=" + Files.write(folder.resolve("news.csv"), lines),
        "data.join.0.lag=" + lag,
        "data.extra=news",
        "models=formula",
        "model.formula.formula=news / 1000",
        "test.from=" + MARKET.label(FIRST_TEST));
  }

  private Path data(Market market) {
    return Markets.write(market, folder.resolve("market.csv"));
  }

  private Run run(Market market, String setting, String... more) {
    List<String> settings =
        new ArrayList<>(
            List.of("refit.every=100", "test.from=" + MARKET.label(FIRST_TEST), setting));
    settings.addAll(List.of(more));
    return Run.of(data(market), folder, settings);
  }

  private JsonNode forecast(String... settings) {
    return command(List.of("forecast", data(MARKET), "--json"), settings).json();
  }

  private static Invocation command(List<Object> first, String... settings) {
    List<Object> args = new ArrayList<>(first);
    Arrays.stream(settings).forEach(setting -> args.addAll(List.of("-p", setting)));
    return Invocation.evovol(args.toArray());
  }
}

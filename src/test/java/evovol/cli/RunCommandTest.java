package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.ResearchData;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.params.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final Market MARKET = Markets.full(200, 3);

  @TempDir Path folder;

  @Test
  void forecastIsDatedByItsOutcomeAndMadeAHorizonEarlier() {
    double[] rv = IntStream.rangeClosed(1, 80).asDoubleStream().toArray();
    Path file = write(Markets.of(Map.of("rv", rv)));
    Run day = Run.of(file, folder, "models=random-walk", "target.scale=variance", "horizon=3");
    assertThat(day.text("forecasts.csv")).startsWith("date,actual,random-walk\n2001-03-26,61,58\n");
    assertThat(day.model("random-walk").at("/loss/rmse").asDouble()).isEqualTo(3);

    Run mean =
        Run.of(
            file,
            folder,
            "models=random-walk",
            "target.scale=variance",
            "horizon=3",
            "target.mean=true");
    assertThat(mean.text("forecasts.csv")).contains("\n2001-03-26,60,58\n");
  }

  @Test
  void fileWithNoDatesIsTakenInRowOrder() throws IOException {
    StringBuilder text = new StringBuilder("rv\n");
    Arrays.stream(MARKET.data().columns().get("rv")).forEach(rv -> text.append(rv).append('\n'));
    Run undated =
        Run.of(
            Files.writeString(folder.resolve("u.csv"), text),
            folder,
            "models=har",
            "test.from=151");
    assertThat(undated.text("forecasts.csv")).contains("har\n151,");
    assertThat(undated.forecasts("har"))
        .isEqualTo(Run.of(write(MARKET), folder, "models=har").forecasts("har"));
  }

  @Test
  void formulaOfAnEarlierRefitKeepsTheDefinitionsThatTheLatestLacks() {
    Run run =
        Run.of(
            write(MARKET),
            folder,
            "models=gp-paper",
            "model.gp-paper.population=50",
            "model.gp-paper.generations=2",
            "model.gp-paper.runs=1",
            "refit.every=10");
    JsonNode latest = run.model("gp-paper").at("/formulas/0/inputs");
    List<JsonNode> fits = run.json("details.json").at("/models/gp-paper/refits").findValues("runs");
    assertThat(fits).anyMatch(fit -> fit.get(0).has("definitions"));
    for (JsonNode fit : fits) {
      assertThat(fit.at("/0/inputs"))
          .allMatch(
              name -> latest.has(name.asText()) != fit.at("/0/definitions").has(name.asText()));
    }
  }

  @Test
  void inputDiesOnItsSixthMissingRowWhichForcesARefit() {
    double[] iv = MARKET.data().columns().get("iv").clone();
    Arrays.fill(iv, 160, 200, Double.NaN);
    Run run =
        Run.of(write(MARKET.with("iv", iv)), folder, "models=har,stepwise", "refit.every=100");
    assertThat(run.result().get("warnings").toString())
        .contains("iv: missing for the sixth row running on " + MARKET.label(165));
    JsonNode forced = run.json("details.json").at("/models/stepwise/refits/0");
    assertThat(forced.get("from").asText()).isEqualTo(MARKET.label(166));
    assertThat(forced.get("leftOut").toString()).contains("iv_1", "iv_5");
    assertThat(run.model("stepwise").at("/fits/forced").asInt()).isOne();
    assertThat(run.model("stepwise").at("/fallbacks/days").asInt(-1)).isZero();
    assertThat(run.model("har").at("/fits/refits").asInt()).isOne();
  }

  @Test
  void failedFitFallsBackToTheLastMonthsMeanAndIsCounted() {
    Run run =
        Run.of(
            write(MARKET.with("return", new double[200])),
            folder,
            "models=garch",
            "target.scale=variance");
    double month =
        Arrays.stream(MARKET.data().columns().get("rv"), 128, 150).average().orElseThrow();
    assertThat(run.forecasts("garch")[0]).isCloseTo(month, within(1e-18));
    assertThat(run.model("garch").at("/fallbacks/days").asInt()).isEqualTo(50);
    assertThat(run.invocation().err()).contains("garch: 3 fits failed");
  }

  @Test
  void periodsWindowsAndProxiesScoreTheRightDays() {
    Run run =
        Run.of(
            write(MARKET),
            folder,
            "models=har,random-walk",
            "score.proxies=bv",
            "score.windows=true",
            "score.period.early=.." + MARKET.label(170),
            "score.period.none=1990-01-01..1990-12-31");
    JsonNode periods = run.result().get("periods");
    assertThat(periods.at("/early/days").asInt()).isEqualTo(21);
    // A named period has its tests besides.
    for (String part :
        List.of(
            "/from",
            "/to",
            "/days",
            "/models/har/loss",
            "/models/random-walk/loss",
            "/models/random-walk/ratio")) {
      assertThat(periods.requiredAt("/early" + part))
          .isEqualTo(periods.requiredAt("/window 1" + part));
    }
    assertThat(periods.at("/none/models/har/loss/rmse").isNull()).isTrue();
    double[] har = run.forecasts("har");
    double[] bv = MARKET.data().columns().get("bv");
    double mae =
        IntStream.range(0, 50)
                .mapToDouble(t -> Math.abs(Math.sqrt(252 * bv[150 + t]) - har[t]))
                .sum()
            / 50;
    assertThat(run.result().at("/proxies/bv/models/har/loss/mae").asDouble())
        .isCloseTo(mae, within(1e-15));
  }

  @Test
  void rangeProxyIsScaledOnTheFirstWindowToTheMeanSquaredReturn() {
    Run run = Run.of(write(MARKET), folder, "models=random-walk", "target.column=range");
    Map<String, double[]> columns = MARKET.data().columns();
    double[] range = new double[200];
    Arrays.setAll(range, t -> StrictMath.log(columns.get("high")[t] / columns.get("low")[t]));
    double k =
        Arrays.stream(columns.get("return"), 0, 150).map(r -> r * r).sum()
            / Arrays.stream(range, 0, 150).map(r -> r * r).sum();
    assertThat(run.forecasts("actual")[7])
        .isCloseTo(Math.sqrt(k) * range[157] * 100, within(1e-12));
  }

  @Test
  void defaultsLayerStatesTheDefaults() throws IOException {
    Path file = Files.writeString(folder.resolve("x.params"), "parent.0 = defaults.params");
    String listed = Invocation.evovol("models").succeeded().out();
    Parameters layer = Parameters.read(file, List.of());
    List<String> lines = Files.readAllLines(Path.of("params/defaults.params"));
    assertThat(lines.stream().filter(line -> !line.startsWith("#")).map(line -> line.split(" ")[0]))
        .isNotEmpty()
        .allSatisfy(
            key ->
                assertThat(listed)
                    .contains("  " + key + " = " + layer.text(key, "").orElseThrow() + " "));
  }

  @Test
  void rollingHarGivesThePublishedLosses() {
    Run run =
        Run.of(
            ResearchData.file("sp500-bpq.csv"),
            folder,
            "models=har",
            "target.scale=variance",
            "window=rolling",
            "window.size=978",
            "test.from=2001-04-09",
            "refit.every=1");
    assertThat(run.result().at("/test/days").asInt()).isEqualTo(3096);
    assertThat(run.model("har").at("/loss/mse").asDouble()).isCloseTo(3.219311, within(5e-7));
    assertThat(run.model("har").at("/loss/qlike").asDouble()).isCloseTo(0.139826, within(5e-7));
  }

  @Test
  void modelsThatLoseTheirPricesDoAboutAsWellAsLogHar() throws IOException {
    List<String> lines =
        Files.readAllLines(ResearchData.file("markets/spx.csv")).stream()
            .map(
                line ->
                    line.compareTo("2019-10-01") > 0 && !line.startsWith("date")
                        ? emptied(line)
                        : line)
            .toList();
    Run run =
        Run.of(
            Files.write(folder.resolve("spx.csv"), lines),
            folder,
            "models=har-log,har-x,ridge,gp",
            "window.size=2000",
            "test.from=2019-09-02",
            "refit.every=126",
            "model.gp.runs=2",
            "score.period.later=2019-10-15..");
    assertThat(run.result().get("warnings").toString())
        .contains("iv", "close", "high", "2019-10-08");
    for (String model : List.of("har-x", "ridge", "gp")) {
      assertThat(run.result().at("/periods/later/models/" + model + "/ratio/rmse").asDouble(9))
          .as(model)
          .isLessThan(1.05);
    }
  }

  /** A row of spx.csv without its prices, volume and implied volatility. */
  private static String emptied(String line) {
    String[] cells = line.split(",", -1);
    Arrays.fill(cells, 6, 12, "");
    return String.join(",", cells);
  }

  private Path write(Market market) {
    return Markets.write(market, folder.resolve("market.csv"));
  }
}

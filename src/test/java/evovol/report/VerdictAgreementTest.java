package evovol.report;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.cli.Run;
import evovol.market.Market;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No chart or table says other than the verdict does. */
class VerdictAgreementTest {
  private static final Pattern CHART =
      Pattern.compile("<span>([^<]*)</span></figcaption>\\s*<script[^>]*>(.*?)</script>");
  private static final Path RELEASED = Path.of("src/test/resources/evovol/cli/format2");

  @TempDir Path folder;

  @Test
  void theVarsThatAreDrawnAreThoseThatWereTestedWithTheSameBreaches() throws IOException {
    Run run =
        Run.of(
            Markets.write(Markets.full(500, 1), folder.resolve("m.csv")),
            folder,
            "models=har,ewma",
            "horizon=2",
            "risk.days=1,5",
            "risk.probabilities=0.05,0.2");
    Map<String, Integer> tested = new HashMap<>();
    for (String model : List.of("har", "ewma")) {
      for (JsonNode test : run.model(model).get("risk")) {
        tested.put(
            "%s-day returns and VaR: %s, %.0f%% VaR"
                .formatted(test.get("days"), model, 100 * test.get("probability").asDouble()),
            test.get("breaches").asInt());
      }
    }

    Map<String, Integer> drawn = new HashMap<>();
    charts(run.text("report.html"))
        .forEach(
            (title, chart) -> {
              for (JsonNode view :
                  title.endsWith("VaR") ? chart.get("views") : List.<JsonNode>of()) {
                String label = view.get("label").asText().replace(" (failed)", "");
                drawn.put(title + ": " + label, view.at("/series/1/at").size());
              }
            });

    assertThat(drawn).hasSize(8).isEqualTo(tested);
    assertThat(tables(run.folder())).doesNotContain(" 1% |");
    assertThat(run.invocation().out()).contains("Next forecast");
  }

  @Test
  void theWholeSeriesAndTheFluctuationPathsAreThoseOfTheDataAndTheTest() throws IOException {
    Market market = Markets.full(300, 1);
    Run run =
        Run.of(
            Markets.write(market, folder.resolve("m.csv")), folder, "models=har,ewma", "horizon=5");
    Map<String, JsonNode> charts = charts(run.text("report.html"));

    JsonNode whole = charts.get("The whole series of volatility");
    double[] rv = market.data().columns().get("rv");
    assertThat(whole.at("/axis/values")).hasSize(300);
    assertThat(whole.at("/shared/0/values/0").asDouble())
        .isCloseTo(Math.sqrt(252 * rv[0]), within(1e-7));
    assertThat(whole.at("/shared/1/values").valueStream().filter(JsonNode::isNumber))
        .hasSize(run.result().at("/test/days").asInt());
    assertThat(charts.get("Input series").findValuesAsText("label"))
        .contains("rv", "iv", "volume", "libor_6m", "high − low", "|close − open|", "return²");

    JsonNode chart = charts.get("Fluctuation test against har");
    JsonNode test = run.result().at("/tests/0/fluctuation");
    long at = LocalDate.parse(test.get("at").asText()).toEpochDay();
    int place = chart.at("/axis/values").valueStream().map(JsonNode::asLong).toList().indexOf(at);
    assertThat(chart.at("/views/0/series/0/values/" + place).asDouble())
        .isCloseTo(test.get("statistic").asDouble(), within(1e-6));
  }

  @Test
  void anEarlierReleasesVarIsDrawnOnlyIfItWasAmongThoseTested() throws IOException {
    Path one = Files.createDirectory(folder.resolve("one"));
    Path bars = Files.createDirectory(folder.resolve("bars"));
    for (String file : List.of("result.json", "details.json", "forecasts.csv")) {
      Files.copy(RELEASED.resolve("one/" + file), one.resolve(file));
      Files.copy(RELEASED.resolve("many/markets/bars/" + file), bars.resolve(file));
    }

    assertThat(charts(redrawn(one))).doesNotContainKey("1-day returns and VaR");
    assertThat(charts(redrawn(bars)).get("1-day returns and VaR").findValuesAsText("label"))
        .containsExactlyInAnyOrder("har, 1% VaR", "ewma, 1% VaR");
  }

  @Test
  void onClosesAloneEveryComparisonIsByQlikeAndWeeksAreCalledWeeks() throws IOException {
    StringBuilder text = new StringBuilder("date,close\n");
    double[] closes = Markets.full(300, 2).data().columns().get("close");
    for (int week = 0; week < closes.length; week++) {
      text.append(LocalDate.of(2015, 1, 2).plusWeeks(week) + "," + closes[week] + "\n");
    }
    Run run = Run.of(Files.writeString(folder.resolve("w.csv"), text), folder, "models=har,ewma");
    String page = run.text("report.html");

    assertThat(tables(run.folder()))
        .contains("Models from the lowest QLIKE up", "QLIKE, row against column", "1-week 1%")
        .doesNotContain("RMSE vs", "Squared error, row", "-day");
    assertThat(charts(page).get("Cumulative gain on har").findValuesAsText("label"))
        .containsExactly("QLIKE");
    assertThat(page)
        .contains("test weeks", "1-week returns", "For 2020-10-02, the week after 2020-09-25");
  }

  @Test
  void marketsOfOneFileAreNamedWhenTheyFailOrStopAndOnTheirOwnPages() throws IOException {
    StringBuilder text = new StringBuilder("date,symbol,return\n");
    Market market = Markets.full(400, 3);
    double[] returns = market.data().columns().get("return");
    for (int t = 1; t < returns.length; t++) {
      // The second market's falls are fourfold on every tenth day of its test.
      double shocked = t > 300 && t % 10 == 0 ? -4 * Math.abs(returns[t]) - 0.02 : returns[t];
      text.append(market.label(t) + ",<B>," + shocked + "\n");
      text.append(t < 300 ? market.label(t) + ",A," + returns[t] + "\n" : "");
    }
    Run run = Run.of(Files.writeString(folder.resolve("all.csv"), text), folder, "models=ewma");
    Path own = run.folder().resolve("markets/A");
    String page = Files.readString(own.resolve("report.html"));

    assertThat(run.text("report.html")).contains("stale: A");
    assertThat(tables(run.folder())).contains("| \\<B\\> | ewma | 1-day 1% | too ");
    assertThat(page).contains("<title>A: ", "<a href=\"../../report.html\">", "<mark>stale</mark>");
    assertThat(redrawn(own)).isEqualTo(page);
  }

  private static String redrawn(Path outputs) throws IOException {
    evovol("report", outputs).succeeded();
    return Files.readString(outputs.resolve("report.html"));
  }

  private static String tables(Path outputs) {
    return evovol("report", outputs, "--tables", "markdown").succeeded().out();
  }

  private static Map<String, JsonNode> charts(String page) throws IOException {
    Map<String, JsonNode> charts = new HashMap<>();
    for (MatchResult chart : CHART.matcher(page).results().toList()) {
      charts.put(chart.group(1), new ObjectMapper().readTree(chart.group(2)));
    }
    return charts;
  }
}

package evovol.report;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Run;
import evovol.market.Markets;
import evovol.report.layout.Figures;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ReportInBrowserTest extends OpenedReport {
  private static final String MARKUP = "</script><b>x";
  private static final String FIRST_PLOT = "document.querySelector('figure.lines').chart.plot";
  private static final String FIRST_PICTURE = "document.querySelector('.lines canvas').toDataURL()";

  @Test
  void errorOrRequestWouldBeNoticed() throws IOException {
    Path faulty =
        Files.writeString(folder.resolve("faulty.html"), "<img src=x.png><script>oops()</script>");

    browser.open(faulty, 1280);

    assertThat(browser.messages()).anyMatch(message -> message.contains("oops is not defined"));
    assertThat(browser.requests()).anyMatch(address -> address.endsWith("/x.png"));
    open(run.folder(), 1280);
  }

  @Test
  void everyChartDrawsColouredLines() {
    JsonNode painted =
        browser.evaluate(
            """
            [...document.querySelectorAll('figure.lines')].map(figure => {
              const canvas = figure.querySelector('canvas');
              const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
              return data.filter((red, i) => i % 4 == 0 && Math.abs(red - data[i + 2]) > 100).length;
            })""");

    assertThat(painted)
        .hasSize(9)
        .allSatisfy(pixels -> assertThat(pixels.asInt()).isGreaterThan(200));
    assertThat(
            browser
                .evaluate("document.querySelector('math').getBoundingClientRect().width")
                .asInt())
        .isPositive();
    assertThat(browser.evaluate("document.querySelectorAll('.tree rect').length").asInt())
        .isPositive();
  }

  @Test
  void legendHidesASeriesAndBringsItBack() {
    JsonNode before = browser.evaluate(FIRST_PICTURE);

    browser.click(".legend button:nth-child(2)");
    assertThat(browser.evaluate(FIRST_PLOT + ".series[2].show").asBoolean()).isFalse();
    assertThat(browser.evaluate(FIRST_PICTURE)).isNotEqualTo(before);

    browser.click(".legend button:nth-child(2)");
    assertThat(browser.evaluate(FIRST_PICTURE)).isEqualTo(before);
  }

  @Test
  void draggingZoomsAndTheLogAxisKeepsTheZoom() {
    String span = "(x => x.max - x.min)(" + FIRST_PLOT + ".scales.x)";
    double whole = browser.evaluate(span).asDouble();

    browser.drag(".u-over", 200);
    double zoomed = browser.evaluate(span).asDouble();
    browser.click(".lines .controls button");

    assertThat(zoomed).isBetween(0.1 * whole, 0.3 * whole);
    assertThat(browser.evaluate(span).asDouble()).isEqualTo(zoomed);
    assertThat(browser.evaluate(FIRST_PLOT + ".scales.y.distr").asInt()).isEqualTo(3);
  }

  @Test
  void aPositiveSeriesWithGapsIsOfferedALogAxis() {
    JsonNode controls =
        browser.evaluate(
            """
            [...document.querySelectorAll('figure.lines')]
              .find(figure => figure.textContent.includes('The whole series'))
              .querySelector('.controls').textContent""");

    assertThat(controls.asText()).contains("Log axis");
  }

  @Test
  void tablesShowTheFiguresOfResultJson() {
    JsonNode result = run.result();
    JsonNode ranking = table("Models from");
    JsonNode risk = table("Backtests");
    for (int rank = 0; rank < result.get("ranking").size(); rank++) {
      String name = result.get("ranking").get(rank).asText();
      JsonNode model = run.model(name);
      JsonNode row = ranking.get(rank);

      assertThat(row.get(0).asText()).isEqualTo(name);
      shows(row.get(1), model.at("/loss/rmse").asDouble());
      shows(row.get(5), model.at("/loss/qlike").asDouble());
      if (!name.equals("har")) {
        shows(row.get(2), 100 * (model.at("/ratio/rmse").asDouble() - 1));
        shows(row.get(6), 100 * (model.at("/ratio/qlike").asDouble() - 1));
      }
      double p = result.at("/confidenceSet/squared/p").get(name).asDouble();
      assertThat(row.get(4).asText()).startsWith(p >= 0.1 ? "yes" : "no");
      shows(
          table("Actual values").get(rank).get(3),
          model.at("/mincerZarnowitz/slope/estimate").asDouble());
      JsonNode backtest =
          risk.valueStream().filter(cells -> cells.get(0).asText().equals(name)).toList().get(0);
      shows(backtest.get(3), 100 * model.at("/risk/0/rate").asDouble());
    }
  }

  @Test
  void heatMapsShowEachPairFromBothSides() {
    JsonNode result = run.result();
    List<String> order = result.get("ranking").valueStream().map(JsonNode::asText).toList();
    for (JsonNode test : result.get("tests")) {
      JsonNode map = table(test.get("loss").asText().equals("qlike") ? "QLIKE, row" : "Squared");
      int a = order.indexOf(test.get("a").asText());
      int b = order.indexOf(test.get("b").asText());
      double statistic = test.at("/adjusted/statistic").asDouble();

      shows(map.get(a).get(b + 1), statistic);
      shows(map.get(b).get(a + 1), -statistic);
    }
    JsonNode map = table("Adjusted");
    for (JsonNode pair : result.get("encompassing")) {
      JsonNode cell =
          map.get(order.indexOf(pair.get("a").asText()))
              .get(order.indexOf(pair.get("b").asText()) + 1);

      shows(cell, 100 * pair.get("adjustedR2").asDouble());
      assertThat(cell.asText().endsWith("*"))
          .isEqualTo(pair.at("/slopeB/neweyWestP").asDouble() < 0.05);
    }
  }

  @Test
  void cumulativeGainEndsAtTheDifferenceInLoss() {
    JsonNode ends =
        browser.evaluate(
            """
            (plot => Object.fromEntries(plot.series.map((s, i) => [s.label, plot.data[i].at(-1)])))(
              document.querySelectorAll('figure.lines')[1].chart.plot)""");
    double gap =
        run.model("har").at("/loss/mse").asDouble() - run.model("garch").at("/loss/mse").asDouble();

    assertThat(ends.get("garch").asDouble())
        .isCloseTo(gap * run.result().at("/test/days").asInt(), withinPercentage(0.001));
  }

  @Test
  void nextForecastIsOnThePhonesFirstScreenAndEveryTermInATable() {
    JsonNode next = run.json("details.json").get("next");
    JsonNode terms = next.get("models").get(next.get("recommended").asText()).get("term");
    open(run.folder(), 360);

    JsonNode card =
        browser.evaluate(
            "[...document.querySelectorAll('.next li b')].flatMap(b => b.textContent.split('–'))");
    List<String> fields = List.of("/volatility", "/low", "/high", "/risk/0/var", "/risk/0/es");
    for (int i = 0; i < fields.size(); i++) {
      shows(card.get(i), 100 * terms.get(0).at(fields.get(i)).asDouble());
    }
    assertThat(
            browser
                .evaluate("document.querySelector('.next').getBoundingClientRect().bottom")
                .asInt())
        .isBetween(100, 600);
    JsonNode rows = table("After");
    assertThat(rows).hasSize(terms.size());
    assertThat(rows.get(3).get(0).asText()).isEqualTo("22 days");
    shows(rows.get(3).get(3), 100 * terms.at("/3/risk/0/var").asDouble());
  }

  @Test
  void everyVerticalAxisNamesItsUnit() {
    JsonNode labels =
        browser.evaluate(
            "[...document.querySelectorAll('figure.lines')].map(f => f.chart.plot.axes[1].label)");

    assertThat(labels)
        .extracting(JsonNode::asText)
        .startsWith("annual volatility (0.2 = 20%)")
        .contains("log return (0.01 = 1%)")
        .doesNotContain("", "null");
  }

  @Test
  void everyChartAndTableCanBeDownloaded() throws IOException {
    assertThat(count(".download.csv")).isEqualTo(count("table") + count("figure.chart"));
    assertThat(count(".download.png")).isEqualTo(count("figure.chart"));
    assertThat(count(".download.svg")).isEqualTo(count("figure.chart"));

    Table chart = Table.read(browser.download(".lines .csv", folder), ReadOptions.DETECT);
    Table written = Table.read(run.folder().resolve("forecasts.csv"), ReadOptions.DETECT);
    assertThat(chart.date(0)).isEqualTo(written.date(0));
    assertThat(chart.require("", "garch").numbers())
        .containsExactly(written.require("", "garch").numbers(), within(1e-6));

    BufferedImage picture = ImageIO.read(browser.download(".lines .png", folder).toFile());
    int[] pixels =
        picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
    assertThat(pixels[0]).isEqualTo(Color.WHITE.getRGB());
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb == 0xFF0072B2).count()).isGreaterThan(200);

    List<String> ranking = Files.readAllLines(browser.download("figure:has(.paired) .csv", folder));
    assertThat(ranking.get(0)).startsWith("\uFEFFModel,RMSE,RMSE vs har,");
    assertThat(ranking.get(1))
        .startsWith(run.result().at("/ranking/0").asText() + ",0.")
        .doesNotContain("−");
  }

  @Test
  void svgHasAPointForEachDayAtTheHeightOfItsValue() throws Exception {
    NodeList paths =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(browser.download(".lines .svg", folder).toFile())
            .getElementsByTagName("path");
    String[] points =
        IntStream.range(0, paths.getLength())
            .mapToObj(i -> ((Element) paths.item(i)).getAttribute("d"))
            .filter(path -> path.contains("L"))
            .findFirst()
            .orElseThrow()
            .split("L");
    double[] heights =
        Arrays.stream(points)
            .mapToDouble(point -> Double.parseDouble(point.split(" ")[1]))
            .toArray();

    assertThat(new PearsonsCorrelation().correlation(heights, run.forecasts("actual")))
        .isCloseTo(-1, within(1e-6));
  }

  @Test
  void downloadedTablesHaveDistinctHeadingsAndBareNumbers() throws IOException {
    JsonNode tables =
        browser.evaluate(
            "[...document.querySelectorAll('table')].map(table => table.dataset.csv.split('\\n')[0].split(','))");
    assertThat(tables).allSatisfy(headings -> assertThat(headings).doesNotHaveDuplicates());
    assertThat(browser.evaluate("[...document.querySelectorAll('table')].map(t => t.dataset.csv)"))
        .allSatisfy(
            csv ->
                assertThat(csv.asText())
                    .doesNotContain("−")
                    .doesNotContainPattern(",[.\\d]+[%*](,|\\n)"));

    Table map = Table.read(browser.download("figure:has(.heat) .csv", folder), ReadOptions.DETECT);
    JsonNode pair = run.result().get("tests").get(0);
    int row =
        table("Squared").valueStream().map(cells -> cells.get(0)).toList().indexOf(pair.get("a"));
    String other = pair.get("b").asText();
    assertThat(map.require("", other).numberOrGap(row))
        .isEqualTo(pair.at("/adjusted/statistic").asDouble());
    assertThat(map.require("", other + ": significant").text(row)).isIn("true", "false");
  }

  @Test
  void printingOpensWhatIsFoldedInTheLightThemeAndThenPutsItBack() throws IOException {
    String light = browser.evaluate(FIRST_PICTURE).asText();
    int folded = count("details:not([open])");
    try {
      prefer("dark");
      assertThat(pixels(".lines canvas", 0x14, 0x18, 0x1d)).as("paper").isGreaterThan(100_000);
      assertThat(count(".bars text[fill='#e6e9ed']")).as("ink").isPositive();
      assertThat(browser.download(".lines .svg", folder))
          .content()
          .contains("fill=\"#fff\"")
          .doesNotContain("#e6e9ed");

      browser.evaluate("dispatchEvent(new Event('beforeprint'))");
      assertThat(count("details:not([open])")).isZero();
      assertThat(browser.evaluate(FIRST_PICTURE).asText()).isEqualTo(light);

      browser.evaluate("dispatchEvent(new Event('afterprint'))");
      assertThat(count("details:not([open])")).isEqualTo(folded).isPositive();
    } finally {
      prefer("light");
    }
  }

  private void prefer(String theme) {
    browser.devTools(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
    open(run.folder(), 1280);
  }

  @Test
  void everyChartTellsAScreenReaderWhatItShows() {
    JsonNode texts =
        browser.evaluate(
            "[...document.querySelectorAll('.chart [role=img]')].map(c => c.ariaLabel)");

    assertThat(texts).hasSize(count("figure.chart"));
    double[] har = run.forecasts("har");
    assertThat(texts.get(0).asText())
        .startsWith("Forecast and actual volatility.")
        .contains("to " + run.result().at("/test/to").asText())
        .contains("har: first " + Figures.digits(har[0], 4).replaceAll("0+$", ""));
  }

  @Test
  void eachTermHasABarWithItsEffectOnTheLastDay() throws IOException {
    JsonNode effects = run.json("details.json").at("/models/formula/terms/effects");

    Table bars = Table.read(browser.download(".bars .csv", folder), ReadOptions.DETECT);

    assertThat(bars.rows()).isEqualTo(effects.size()).isEqualTo(2);
    assertThat(bars.require("", "term").text(0)).isEqualTo("0.7 * ln_vol_week");
    assertThat(bars.require("", "last day").numbers()[0])
        .isEqualTo(100 * effects.at("/0/last").asDouble());
    assertThat(count(".bars rect[fill='#a9d0e8']")).isEqualTo(2);
  }

  @Test
  void manyMarketsChartTheirGainsFromTheLargestDown() throws IOException {
    Path markets = Files.createDirectories(folder.resolve("markets"));
    for (int seed = 1; seed <= 3; seed++) {
      Markets.write(Markets.full(300, seed), markets.resolve("m" + seed + ".csv"));
    }
    Path out = folder.resolve("many");
    JsonNode result =
        evovol("run", markets + "/*.csv", "-pmodels=random-walk,har", "--out", out, "--json")
            .json();

    open(out, 360);
    browser.click(".bars option:nth-child(2)");

    JsonNode rows = browser.evaluate("document.querySelector('.bars').chart.rows().slice(1)");
    assertThat(rows)
        .hasSize(3)
        .allSatisfy(
            row -> {
              JsonNode ratio =
                  result.get("markets").get(row.get(0).asText()).at("/models/har/ratio/qlike");
              assertThat(row.get(1).asDouble())
                  .isCloseTo(100 - 100 * ratio.asDouble(), within(1e-9));
            })
        .extracting(row -> -row.get(1).asDouble())
        .isSorted();
    assertThat(count(".bars rect[fill='#0072b2']")).isEqualTo(3);
    assertThat(overflowOfMainTable()).isZero();
  }

  @Test
  void phoneNeedsNoSidewaysScrolling() {
    open(run.folder(), 360);

    assertThat(overflowOfMainTable()).isZero();
    assertThat(
            browser
                .evaluate(
                    "Math.max(...[...document.querySelectorAll('.brief')].map(e => e.getBoundingClientRect().right))")
                .asInt())
        .as("the right edge of the backtests' verdicts")
        .isBetween(100, 360);
    assertThat(count(".paired td")).isEqualTo(8 * run.result().get("ranking").size());
    assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(360);
  }

  @Test
  void namesThatLookLikeMarkupOrFormulasStayText() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("odd.csv"),
            "actual,%s,=1+1,<!--<script>\n1,2,1.5,3\n2,2.5,1,3\n4,3,3.5,2\n3,1,2,1\n"
                .formatted(MARKUP));
    Path out = folder.resolve("odd");
    evovol("compare", file, "--out", out).succeeded();

    open(out, 1280);

    assertThat(
            browser.evaluate(
                "[...document.querySelector('.legend').children].map(b => b.textContent)"))
        .extracting(JsonNode::asText)
        .containsExactly("actual", MARKUP, "=1+1", "<!--<script>");
    assertThat(count(".legend [aria-pressed=false]")).as("models that start hidden").isZero();
    assertThat(Files.readString(browser.download("figure:has(.paired) .csv", folder)))
        .contains("\n'=1+1,");
    assertThat(table("Models from").get(1).get(0).asText()).isEqualTo(MARKUP);
    assertThat(browser.evaluate("document.querySelector('h1').textContent").asText())
        .contains(MARKUP);
    assertThat(Files.readAllLines(out.resolve("forecasts.csv")).get(0))
        .isEqualTo("date,actual," + MARKUP + ",'=1+1,<!--<script>");
  }

  @Test
  void columnThatLooksLikeMarkupStaysTextInTheFormula() throws IOException {
    Path file = Markets.write(Markets.full(300, 1), folder.resolve("column.csv"));
    Files.writeString(file, Files.readString(file).replaceFirst("libor_6m", MARKUP));
    Run own =
        Run.of(
            file,
            folder,
            "models=har,formula",
            "data.extra=" + MARKUP,
            "model.formula.formula=vol_1 + 0.001 * \"" + MARKUP + "\"");

    open(own.folder(), 1280);

    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('mi, .tree text')].map(e => e.textContent)"))
        .filteredOn(text -> text.asText().equals(MARKUP))
        .hasSize(2);
  }
}

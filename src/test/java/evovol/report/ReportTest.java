package evovol.report;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import evovol.cli.Invocation;
import evovol.cli.Run;
import evovol.file.InputFile;
import evovol.formula.Expression;
import evovol.market.Markets;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportTable;
import evovol.report.layout.TableCell;
import evovol.report.layout.TableFormat;
import evovol.score.Forecasts;
import evovol.score.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir static Path folder;
  private static Run run;

  @BeforeAll
  static void runOnce() {
    run = Reports.everySection(folder);
  }

  @Test
  void storedOutputsGiveTheSameBytesAgain() throws IOException {
    Path copy = copy("result.json", text -> text);

    evovol("report", copy).succeeded();

    assertThat(copy.resolve("report.html"))
        .hasSameBinaryContentAs(run.folder().resolve("report.html"));
  }

  @Test
  void pooledPageLinksToEachMarketAndIsRebuiltWithThem() throws IOException {
    Path markets = Files.createDirectory(folder.resolve("markets"));
    Markets.write(Markets.full(300, 1), markets.resolve("a&b.csv"));
    Markets.write(Markets.full(300, 2), markets.resolve("c.csv"));
    Path file = Files.writeString(folder.resolve("many.params"), "data.file = markets/*.csv\n");
    Run many = Run.of(file, folder, "models=har,random-walk");
    List<String> pages = List.of("report.html", "markets/a%26b/report.html");
    List<String> before = pages.stream().map(many::text).toList();
    for (String page : pages) {
      Files.delete(many.folder().resolve(page));
    }

    evovol("report", many.folder()).succeeded();

    assertThat(pages.stream().map(many::text)).containsExactlyElementsOf(before);
    assertThat(before.get(0)).contains("<a href=\"markets/a%2526b/report.html\">a&amp;b</a>");
  }

  @Test
  void headlineSaysWhetherTheLeadCouldBeChance() {
    assertThat(headline(0.2, 0.1))
        .matches("b beat a by \\d+\\.\\d%, which is unlikely to be chance");
    assertThat(headline(0.11, 0.1)).matches("b led a by \\d+\\.\\d%, but that could be chance");
    assertThat(headline(0.1, 0.2)).isEqualTo("No model beat the baseline, a");
    assertThat(headline(0, 0)).isEqualTo("a and b are level");
    assertThat(headline(0.1)).isEqualTo("a is the only model");
  }

  @Test
  void tablesExportWithNamesEscaped() {
    ReportTable table =
        new ReportTable(
            "R² & co",
            List.of("Model", "Change"),
            List.of(List.of(TableCell.words("[a_b]|\\x<"), TableCell.bar(0.927))),
            "",
            ReportTable.Look.PLAIN);

    assertThat(TableFormat.MARKDOWN.write(table, ""))
        .endsWith("| Model | Change |\n|---|---:|\n| \\[a\\_b\\]\\|\\\\x\\< | −7.3% |\n");
    assertThat(TableFormat.LATEX.write(table, ""))
        .contains("{lr}", "R$^2$ \\& co", "{[}a\\_b{]}$|$\\textbackslash{}x$<$ & $-$7.3\\% \\\\\n");
  }

  @Test
  void everyTableOfThePageIsExported() {
    int tables = run.text("report.html").split("<table", -1).length - 1;

    assertThat(evovol("report", run.folder(), "--tables", "markdown").out().lines())
        .filteredOn(line -> line.startsWith("### "))
        .hasSize(tables);
  }

  @Test
  void figuresKeepTheirSignificantDigits() {
    assertThat(Figures.digits(0.5, 4)).isEqualTo("0.5000");
    assertThat(Figures.digits(0.099996, 4)).isEqualTo("0.1000");
    assertThat(Figures.digits(-1.23456e-7, 4)).isEqualTo("−1.235e−7");
    assertThat(Figures.digits(123456, 4)).isEqualTo("123500");
    assertThat(Figures.change(0.99999)).isEqualTo("0.0%");
    assertThat(Figures.probability(Double.NaN)).isEqualTo("n/a");
  }

  @Test
  void typesettingKeepsTheBracketsThatASignNeeds() {
    String markup = Typesetter.set(Expression.parse("a - (b + c) + -2 * d"), Map.of()).markup();

    assertThat(markup.replaceAll("<[^>]*>|\\s", "")).isEqualTo("forecast=a−(b+c)+(−2⋅d)");
  }

  @Test
  void outputsThatDoNotBelongTogetherAreRefused() throws IOException {
    assertThat(evovol("report", folder.resolve("none")).refusal())
        .contains("There is no result.json");
    assertThat(
            evovol("report", copy("forecasts.csv", text -> text.replace(",0.1", ",0.2"))).refusal())
        .contains("forecasts.csv does not match the result.json beside it");
    assertThat(evovol("report", copy("details.json", text -> text.substring(0, 99))).refusal())
        .contains("details.json is not as evovol wrote it: it is not valid JSON");
    assertThat(
            evovol(
                    "report",
                    copy("result.json", text -> text.replace("\"format\": 1", "\"format\": 2")))
                .refusal())
        .contains("has format 2, which needs a later evovol");
  }

  @Test
  void unknownScaleOrRankingLossIsRefusedByName() throws IOException {
    for (String field : List.of("scale", "rankedBy")) {
      String start = '"' + field + "\": \"";
      assertThat(
              evovol("report", copy("result.json", text -> text.replace(start, start + "x")))
                  .refusal())
          .contains(field + " is of the wrong kind");
    }
  }

  @Test
  void fieldLostFromTheResultGivesAReportOrAClearRefusal() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      JsonNode result = run.result().deepCopy();
      JsonNode parent = result;
      int index = random.nextInt(parent.size());
      for (JsonNode child = child(parent, index);
          child.size() > 0 && random.nextInt(4) > 0;
          child = child(parent, index)) {
        parent = child;
        index = random.nextInt(parent.size());
      }
      JsonNode lost = child(parent, index);
      ((ContainerNode<?>) parent).removeIf(node -> node == lost);

      Invocation report = evovol("report", copy("result.json", text -> result.toString()));

      assertThat(report.exit()).as("without %s: %s", lost, report.err()).isIn(0, 2);
    }
  }

  private static JsonNode child(JsonNode parent, int index) {
    return parent.valueStream().toList().get(index);
  }

  private static String headline(double... errors) {
    Forecasts forecasts = Samples.volatilities(7, 300, errors);
    InputFile input = new InputFile("f.csv", "0");
    String page = Report.of(Samples.compared(input, forecasts), Optional.empty()).html();
    return page.substring(page.indexOf("<h1>") + 4, page.indexOf("</h1>"));
  }

  /** The run's stored outputs in a new folder, with one of them changed. */
  private static Path copy(String changed, UnaryOperator<String> change) throws IOException {
    Path copy = Files.createTempDirectory(folder, "copy");
    for (String name : List.of("result.json", "forecasts.csv", "details.json")) {
      String text = run.text(name);
      Files.writeString(copy.resolve(name), name.equals(changed) ? change.apply(text) : text);
    }
    return copy;
  }
}

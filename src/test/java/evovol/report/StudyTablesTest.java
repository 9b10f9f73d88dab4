package evovol.report;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Run;
import evovol.market.Markets;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.TableCell;
import evovol.report.layout.TableFormat;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTablesTest {
  private static final String ODD = "s&p_5%#$";

  @TempDir static Path folder;
  private static Path file;
  private static Run study;

  @BeforeAll
  static void runOnce() throws IOException {
    Path markets = Files.createDirectory(folder.resolve("markets"));
    Markets.write(Markets.full(400, 1), markets.resolve("a.csv"));
    Markets.write(Markets.full(400, 2), markets.resolve(ODD + ".csv"));
    file =
        Files.writeString(
            folder.resolve("x.params"),
            """
            data.file = markets/*.csv
            models = har, flat, har-log
            model.flat.kind = formula
            model.flat.formula = 0.5
            refit.every = 50
            score.period.late = 2002-05-01..
            """);
    study = Run.of(file, folder, "sweep.horizon=1,5");
  }

  @Test
  void everyFigureStarAndBoldOfTheMainTableFollowsFromStudyCsv() {
    Table all = read("study.csv");
    Table table = read("tables/rmse.csv");
    List<String> lines =
        study.text("tables/rmse.md").lines().filter(l -> l.startsWith("| ")).toList();
    List<String> models = List.of("har", "flat", "har-log");
    int checked = 0;
    for (int r = 0; r < all.rows(); r++) {
      if (text(all, "loss", r).equals("rmse")) {
        String model = text(all, "model", r);
        int row =
            (text(all, "market", r).equals("a") ? 0 : 2)
                + (text(all, "horizon", r).equals("1") ? 0 : 1);
        double ratio = all.require("", "ratio").number(r);
        double p = all.require("", "p").numberOrGap(r);
        boolean best = models.stream().allMatch(m -> table.require("", m).number(row) >= ratio);
        String figure = String.format(Locale.ROOT, best ? "**%.3f**" : "%.3f", ratio);
        String stars = p < 0.01 ? "\\*\\*" : p < 0.05 ? "\\*" : "";
        String mark = text(table, model + ": in set", row).equals("true") ? "†" : "";

        assertThat(table.require("", model).number(row)).isEqualTo(ratio);
        assertThat(lines.get(row + 1).split("\\|")[4 + models.indexOf(model)].strip())
            .isEqualTo(figure + stars + mark);
        checked++;
      }
    }
    assertThat(checked).isEqualTo(12);
    assertThat(study.text("tables/rmse.md")).contains("\\* |", "† |");
  }

  @Test
  void periodsHaveTheirOwnTestsAndConfidenceSets() {
    JsonNode late = study.json("cells/horizon=1/markets/a/result.json").at("/periods/late");
    Table table = read("tables/qlike-periods.csv");

    assertThat(text(table, "Period", 1)).isEqualTo("late");
    assertThat(table.require("", "N").number(1)).isEqualTo(late.get("days").asDouble());
    for (String model : List.of("flat", "har-log")) {
      JsonNode pair =
          late.get("tests")
              .valueStream()
              .filter(
                  test ->
                      test.get("loss").asText().equals("qlike")
                          && test.get("b").asText().equals(model))
              .findFirst()
              .orElseThrow();
      assertThat(table.require("", model + ": p").number(1))
          .isEqualTo(pair.at("/adjusted/p").asDouble());
      assertThat(text(table, model + ": in set", 1))
          .isEqualTo("" + (late.at("/confidenceSet/qlike/p/" + model).asDouble() >= 0.1));
    }
  }

  @Test
  void pooledRatioIsTheGeometricMeanOfTheMarkets() {
    double[] ratios = read("tables/rmse.csv").require("", "flat").numbers();

    assertThat(read("tables/rmse-pooled.csv").require("", "flat").numbers())
        .containsExactly(
            new double[] {Math.sqrt(ratios[0] * ratios[2]), Math.sqrt(ratios[1] * ratios[3])},
            within(1e-12));
  }

  @Test
  void overSeedsARejectionNeedsEverySeedToAgree() {
    PaperRow agreeing = row(new ModelScore(0.8, 0.001, false), new ModelScore(0.9, 0.03, true));
    PaperRow opposed = row(new ModelScore(0.8, 0.001, false), new ModelScore(1.3, 0.001, false));

    assertThat(agreeing.ratio("m").mean()).isCloseTo(0.85, within(1e-15));
    assertThat(agreeing.p("m")).isEqualTo(0.03);
    assertThat(agreeing.inSet("m")).isTrue();
    assertThat(opposed.p("m")).isEqualTo(1);
    assertThat(opposed.inSet("m")).isFalse();
  }

  @Test
  void aCellShowsItsMarksAndRangeInEveryFormat() {
    TableCell cell =
        TableCell.decimals(0.85, 3).boldIf(true).ranging(0.8, 0.9, 3).starred(0.009).inSet(true);
    ReportTable table =
        new ReportRows().next().words("Market", "a").add("gp", cell).table("Title", "", Look.PLAIN);

    assertThat(TableFormat.LATEX.write(table, "rmse"))
        .contains("\\label{tab:rmse}", "a & \\textbf{0.850}$^{**\\dagger}$ \\\\", "0.800, 0.900");
    assertThat(TableFormat.MARKDOWN.write(table, ""))
        .contains("| **0.850**\\*\\*† \\[0.800, 0.900\\] |");
    assertThat(table.csv())
        .isEqualTo(
            "Market,gp,gp: least,gp: most,gp: significant,gp: in set\na,0.85,0.8,0.9,true,true\n");
    assertThat(table.text()).isEqualTo("Market  gp\na       0.850**+\n        [0.800, 0.900]\n");
  }

  @Test
  void aRowIsEmptyUnderTheHeadingsThatItLeavesOut() {
    ReportRows rows = new ReportRows();
    rows.next().words("Name", "a").words("Note", "stale");
    rows.next().words("Name", "b").count("N", 1).count("N", 2);
    rows.next().words("Name", "c").count("N", 3).words("Note", "late");

    assertThat(rows.text())
        .isEqualTo("Name  N  N  Note\na           stale\nb     1  2\nc     3     late\n");
  }

  @Test
  void reportDrawsAStudysPagesAndTablesAgain() throws IOException {
    List<String> files =
        List.of("report.html", "tables/rmse.tex", "cells/horizon=5/markets/a/report.html");
    List<String> before = files.stream().map(study::text).toList();
    for (String name : files) {
      Files.delete(study.folder().resolve(name));
    }

    evovol("report", study.folder()).succeeded();

    assertThat(files.stream().map(study::text)).containsExactlyElementsOf(before);
    assertThat(before.get(0)).contains("href=\"cells/horizon=5/report.html\"");
  }

  @Test
  void aSingleRunGivesTheSameFiguresAsItsRowsOfAStudy() {
    Run alone = Run.of(file, folder, "horizon=5");

    evovol("report", alone.folder(), "--paper").succeeded();

    List<String> rows =
        alone
            .text("tables/rmse.csv")
            .lines()
            .skip(1)
            .map(row -> row.replaceFirst(",", ",5,"))
            .toList();
    assertThat(study.text("tables/rmse.csv").lines()).containsAll(rows);
    assertThat(rows).hasSize(2);
  }

  @Test
  void latexCompilesAndFitsThePageHoweverOddOrLargeTheTable() throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(path -> Files.isExecutable(Path.of(path, "pdflatex"))),
        "pdflatex is not on the PATH");
    StringBuilder text =
        new StringBuilder(
            "\\documentclass{article}\\usepackage{booktabs,longtable}\\begin{document}\n");
    for (String name : List.of("rmse", "rmse-periods", "rmse-pooled", "rmse-tests")) {
      text.append(study.text("tables/" + name + ".tex"));
    }
    for (int rows : List.of(3, 70)) {
      ReportRows cells = new ReportRows();
      for (int row = 0; row < rows; row++) {
        cells.next().words("data.file", "[MW]~^{\\}<|>" + "a_long_name_".repeat(8) + row);
        for (int c = 0; c < 12; c++) {
          cells.add(ODD.repeat(1 + c % 3), TableCell.decimals(1, 3).starred(0).inSet(true));
        }
      }
      text.append("\\clearpage\n")
          .append(TableFormat.LATEX.write(cells.table(ODD, ODD, Look.PLAIN), "t" + rows));
    }
    Files.writeString(folder.resolve("paper.tex"), text + "\\end{document}\n");

    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "paper.tex")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(latex.waitFor()).as(log).isZero();
    assertThat(log).doesNotContain("Overfull", "too large");
  }

  private static PaperRow row(ModelScore... seeds) {
    return new PaperRow(
        new PaperRow.Key("a", Map.of(), ""), "har", 100, Map.of("m", List.of(seeds)));
  }

  private static Table read(String name) {
    return Table.read(study.folder().resolve(name), ReadOptions.DETECT);
  }

  private static String text(Table table, String column, int row) {
    return table.require("", column).text(row);
  }
}

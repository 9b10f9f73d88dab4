package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Books through forecast, run and the nightly job. */
class PortfolioRunTest {
  private static final int ROWS = 400;
  private static final List<String> NAMES = List.of("aaa", "bbb", "ccc");
  private static final List<LocalDate> DATES =
      Stream.iterate(LocalDate.of(2020, 1, 6), day -> day.plusDays(1))
          .filter(day -> day.getDayOfWeek().getValue() < 6)
          .limit(ROWS + 1)
          .toList();

  @TempDir Path folder;
  private final double[][] closes = new double[NAMES.size()][ROWS];

  @BeforeEach
  void writePrices() throws IOException {
    Random random = new Random(3);
    for (int t = 0; t < ROWS; t++) {
      double common = random.nextGaussian();
      for (double[] own : closes) {
        own[t] = t == 0 ? 100 : own[t - 1] * Math.exp(0.01 * (common + random.nextGaussian()));
      }
    }
    Files.createDirectories(folder.resolve("prices"));
    write(0, t -> true);
    write(1, t -> true);
    // This one has holidays of its own.
    write(2, t -> t % 37 != 5);
  }

  private void write(int market, IntPredicate kept) throws IOException {
    Files.writeString(
        folder.resolve("prices/" + NAMES.get(market) + ".csv"),
        IntStream.range(0, ROWS)
            .filter(kept)
            .mapToObj(t -> DATES.get(t) + "," + closes[market][t] + "\n")
            .collect(Collectors.joining("", "date,close\n", "")));
  }

  /** A ~ ends a line. */
  private String book(String text) throws IOException {
    return "-pportfolio.file="
        + Files.writeString(folder.resolve("book.csv"), text.replace('~', '\n') + "\n");
  }

  private Invocation evovol(String command, Object... more) {
    return Invocation.evovol(
        Stream.concat(
                Stream.of(command, folder + "/prices/*.csv", "-pmodels=ewma"), Stream.of(more))
            .toArray());
  }

  private List<String> backtest(String book, String out) throws IOException {
    evovol(
            "run",
            book(book),
            "-ptest.from=" + DATES.get(260),
            "-pwindow.size=200",
            "-prefit.every=500",
            "-prisk.days=1,5",
            "-prisk.probabilities=0.01",
            "--out",
            folder.resolve(out))
        .succeeded();
    return Files.readAllLines(folder.resolve(out + "/portfolios/portfolio/risk.csv"));
  }

  private static List<String> between(List<String> rows, int first, int last) {
    return rows.stream()
        .filter(
            row ->
                row.compareTo(DATES.get(first) + "") > 0
                    && row.compareTo(DATES.get(last) + "~") < 0)
        .toList();
  }

  @Test
  void onePositionHasItsMarketsOwnFiguresAndOppositeOnesCancel() throws IOException {
    JsonNode all =
        evovol(
                "forecast",
                "--json",
                "--term=1,10",
                book("portfolio,symbol,value~one,CCC,1000~flat,aaa,7~flat,aaa,-7~short,ccc,-1000"))
            .json();

    for (int term = 0; term < 2; term++) {
      JsonNode own = all.at("/markets/ccc/models/ewma/term/" + term);
      JsonNode book = all.at("/portfolios/one/term/" + term);
      assertThat(book.at("/risk/0/var").asDouble())
          .isCloseTo(-1000 * Math.expm1(-own.at("/risk/0/var").asDouble()), within(1e-9));
      assertThat(book.at("/risk/0/es").asDouble())
          .isCloseTo(-1000 * Math.expm1(-own.at("/risk/0/es").asDouble()), withinPercentage(0.5));
      assertThat(book.get("volatility").asDouble())
          .isCloseTo(1000 * own.get("volatility").asDouble(), within(1e-9));
      assertThat(book.get("through")).isEqualTo(own.get("through"));
      assertThat(all.at("/portfolios/flat/term/" + term + "/risk/0/es").toString())
          .isEqualTo("0.0");
      assertThat(all.at("/portfolios/short/term/" + term + "/risk/0/var").asDouble())
          .isCloseTo(book.at("/risk/0/var").asDouble(), withinPercentage(40));
    }
  }

  @Test
  void earningsInOneNameRaiseItsPartAndNotItsCovariances() throws IOException {
    String book = book("symbol,weight~aaa,0.5~bbb,0.5");
    Path events =
        Files.writeString(
            folder.resolve("earnings.csv"), "date,symbol\n" + DATES.get(ROWS) + ",aaa\n");
    Path matrix = folder.resolve("matrix.csv");

    JsonNode calm =
        evovol("forecast", "--json", book, "--covariance", matrix)
            .json()
            .at("/portfolios/portfolio/term/0/risk/0");
    double[] before = Table.read(matrix, ReadOptions.DETECT).column("aaa").orElseThrow().numbers();
    JsonNode news =
        evovol(
                "forecast",
                "--json",
                book,
                "--covariance",
                matrix,
                "-pdata.events.earnings=" + events)
            .json()
            .at("/portfolios/portfolio/term/0/risk/0");
    double[] after = Table.read(matrix, ReadOptions.DETECT).column("aaa").orElseThrow().numbers();

    assertThat(Files.readAllLines(matrix).get(0)).isEqualTo("symbol,aaa,bbb,ccc");
    assertThat(news.get("var").asDouble()).isGreaterThan(1.8 * calm.get("var").asDouble());
    assertThat(news.at("/components/aaa").asDouble())
        .isGreaterThan(0.8 * news.get("es").asDouble());
    assertThat(after[0]).isGreaterThan(5 * before[0]);
    assertThat(after[1]).isCloseTo(before[1], withinPercentage(5));
  }

  @Test
  void staleYoungOrBrokenMarketStopsTheBookByName() throws IOException {
    String book = book("symbol,weight~aaa,0.5~bbb,0.5");

    write(1, t -> t < ROWS - 3);
    assertThat(evovol("forecast", book).refusal())
        .contains("bbb is stale: its rows end on " + DATES.get(ROWS - 4));
    assertThat(
            evovol(
                    "run",
                    book,
                    "-pwindow.size=250",
                    "-ptest.from=" + DATES.get(300),
                    "-prefit.every=500",
                    "--out",
                    folder.resolve("out"))
                .refusal())
        .contains("bbb is stale");
    assertThat(folder.resolve("out/portfolios")).doesNotExist();
    write(1, t -> t >= ROWS - 70);
    assertThat(evovol("forecast", book).refusal()).contains("bbb is too young");
    write(1, t -> t >= ROWS - 2);
    assertThat(evovol("forecast", book).refusal()).contains("bbb has no forecast");
  }

  @Test
  void backtestWaitsForALateMarketAndSaysSo() throws IOException {
    write(1, t -> t >= 150);

    Invocation run =
        evovol(
                "run",
                book("symbol,weight~aaa,0.5~bbb,0.5"),
                "-pwindow.size=150",
                "-prefit.every=500",
                "--out",
                folder.resolve("out"))
            .succeeded();

    assertThat(run.err())
        .contains("The backtest starts after", "bbb has no forecast out of sample");
    assertThat(Files.readAllLines(folder.resolve("out/portfolios/portfolio/risk.csv")).get(1))
        .startsWith(
            Files.readAllLines(folder.resolve("out/markets/bbb/risk.csv")).get(1).substring(0, 10));
  }

  @Test
  void datedRowsAreHeldFromTheirCloseAndNoLaterRowMovesAFigure() throws IOException {
    String first = "date,symbol,value~%1$s,aaa,100~%1$s,bbb,-50".formatted(DATES.get(0));
    String second = "~%1$s,ccc,200~%1$s,aaa,10".formatted(DATES.get(320));
    List<String> dated = backtest(first + second, "dated");
    List<String> fixed = backtest("symbol,value~ccc,200~aaa,10", "fixed");
    for (int market = 0; market < 2; market++) {
      for (int t = 321; t < ROWS; t++) {
        closes[market][t] *= 1 + 0.02 * Math.sin(t + market);
      }
      write(market, t -> t < ROWS - 20);
    }
    List<String> changed = backtest(first, "changed");

    assertThat(dated.get(0)).isEqualTo("date,model,days,probability,return,var,es");
    assertThat(between(dated, 0, 320)).hasSize(61 + 57).isEqualTo(between(changed, 0, 320));
    assertThat(between(dated, 325, ROWS)).isEqualTo(between(fixed, 325, ROWS));
    assertThat(between(dated, 321, 321).get(0)).isEqualTo(between(fixed, 321, 321).get(0));
    assertThat(Double.parseDouble(between(dated, 320, 320).get(0).split(",")[4]))
        .isCloseTo(
            100 * (closes[0][320] / closes[0][319] - 1)
                - 50 * (closes[1][320] / closes[1][319] - 1),
            within(1e-9));
  }

  @Test
  void pageIsLinkedAndIsDrawnAgainTheSame() throws IOException {
    backtest("symbol,weight~aaa,0.5~ccc,0.5", "out");
    Path own = folder.resolve("out/portfolios/portfolio");
    String page = Files.readString(own.resolve("report.html"));

    for (Path outputs : List.of(own, folder.resolve("out"))) {
      Files.delete(own.resolve("report.html"));
      Invocation.evovol("report", outputs).succeeded();
      assertThat(own.resolve("report.html")).hasContent(page);
    }
    assertThat(page).contains("riskmetrics", "historical", "one currency", "part of the ES");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("portfolios/portfolio/report.html");
  }

  @Test
  void eachMarketIsForecastFromItsOwnSavedModel() throws IOException {
    Path models = folder.resolve("models");
    evovol("fit", "--model=garch", "--save", models).succeeded();

    JsonNode all = evovol("forecast", "--saved", models, "--json").json();
    JsonNode alone =
        Invocation.evovol(
                "forecast",
                folder.resolve("prices/bbb.csv"),
                "--saved",
                models.resolve("bbb.json"),
                "--json")
            .json();
    Files.delete(models.resolve("bbb.json"));

    assertThat(all.at("/markets/bbb/models")).isEqualTo(alone.get("models"));
    assertThat(evovol("forecast", "--saved", models, book("symbol,weight~bbb,1")).refusal())
        .contains("bbb has no forecast. There is no saved model");
  }

  @Test
  void historyJudgesLastNightsPositionsAndIsTheSameIfRunTwice() throws IOException {
    Path history = folder.resolve("history.csv");
    closes[0][ROWS - 1] = 0.94 * closes[0][ROWS - 2];
    write(0, t -> true);
    evovol(
            "forecast",
            book("symbol,value~aaa,1000"),
            "--history",
            history,
            "-pdata.to=" + DATES.get(ROWS - 2))
        .succeeded();

    String tonight = book("symbol,value~bbb,5");
    Invocation once = evovol("forecast", tonight, "--history", history).succeeded();
    String written = Files.readString(history);
    Invocation twice = evovol("forecast", tonight, "--history", history).succeeded();

    assertThat(once.out())
        .contains("Breached: portfolio lost 60.00 from the close of " + DATES.get(ROWS - 2))
        .isEqualTo(twice.out());
    assertThat(history).hasContent(written);
    assertThat(written.lines())
        .hasSize(1 + 2 * 8)
        .filteredOn(row -> row.contains(",true,"))
        .hasSize(2);
  }

  @Test
  void historyReplacesNoOtherFile() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.csv"), "a,b\n1,2\n");

    assertThat(evovol("forecast", "--history", notes).refusal()).contains("is not a history");
    assertThat(evovol("forecast", "--covariance", folder.resolve("prices/aaa.csv")).refusal())
        .contains("which this command reads");
  }
}

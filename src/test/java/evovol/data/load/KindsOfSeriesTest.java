package evovol.data.load;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.config.DataConfig;
import evovol.data.check.Sheet;
import evovol.market.Market;
import evovol.params.Parameters;
import evovol.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KindsOfSeriesTest {
  private static final Sheet ONE = Sheet.simulated(120, 1).only("high", "low", "close");
  private static final Sheet TWO = Sheet.simulated(120, 2).only("high", "low", "close");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"P7D, 52, 1 week ahead", "P1M, 12, 1 month ahead"})
  void weeklyAndMonthlyRowsAreAnnualisedAndCalledSo(Period step, int perYear, String words)
      throws IOException {
    List<LocalDate> dates =
        LocalDate.of(2000, 1, 2).datesUntil(LocalDate.MAX, step).limit(120).toList();
    Path file = write(new Sheet(dates, ONE.columns()).text());
    double daily = volatility(write(ONE.text()));
    assertThat(volatility(file) / daily).isCloseTo(Math.sqrt(perYear / 252.0), within(1e-9));
    assertThat(evovol("forecast", file, "-p", "models=har").succeeded().out())
        .contains(words)
        .doesNotContain(" day", "daily");
  }

  @Test
  void monthlyReturnsOfAStockAreNotTakenForPercents() {
    List<LocalDate> months =
        LocalDate.of(2000, 1, 31).datesUntil(LocalDate.MAX, Period.ofMonths(1)).limit(119).toList();
    assertThat(
            new Sheet(months, ONE.withReturns(16).only("return").columns())
                .read()
                .market()
                .data()
                .percent())
        .isFalse();
  }

  @Test
  void limitLockedDaysAreDaysWithTheirSquaredReturn() {
    double before = ONE.column("close")[117];
    Sheet locked =
        ONE.with("rv", Sheet.simulated(120, 1).column("rv")).changed("rv", 118, 120, v -> 0);
    for (String price : List.of("high", "low", "close")) {
      locked = locked.set(price, 118, 0.9 * before).set(price, 119, 0.81 * before);
    }
    for (Sheet sheet : List.of(locked, locked.only("high", "low", "close"))) {
      MarketFile.Reading reading = sheet.read();
      assertThat(reading.checks()).isEmpty();
      // ln²(0.9)
      assertThat(reading.market().history().unfilled("rv").from(118))
          .containsExactly(new double[] {0.0111008, 0.0111008}, within(1e-7));
      assertThat(reading.notes().on(List.of())).anyMatch(note -> note.contains("price limit"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ticker,A,A,A,BRK.B,BRK.B,BRK.B\nPrice,High,Low,Close,High,Low,Close\nDate,,,,,,",
        ",A,,,BRK.B,,\n,High Price,Low Price,Last Price,High Price,Low Price,Last Price\nDates,PX_HIGH,PX_LOW,PX_LAST,PX_HIGH,PX_LOW,PX_LAST",
        "Date,A.High,A.Low,A.Close,BRK.B.High,BRK.B.Low,BRK.B.Close",
        "Date,High_A,Low_A,Adj Close_A,High_BRK.B,Low_BRK.B,Adj Close_BRK.B",
        "Date,\"('High', 'A')\",\"('Low', 'A')\",\"('Close', 'A')\",\"('High', 'BRK.B')\",\"('Low', 'BRK.B')\",\"('Close', 'BRK.B')\""
      })
  void headerGroupedByTickerGivesAMarketForEach(String header) throws IOException {
    assertTwoMarkets(header + "\n" + lines(t -> row(ONE, t) + row(TWO, t).substring(10)), "BRK.B");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Price,High,High,Low,Low,Close,Close", "Price,High,,Low,,Close,"})
  void headerGroupedByFieldGivesAMarketForEach(String fields) throws IOException {
    String text =
        fields
            + "\nTicker,A,ON,A,ON,A,ON\nDate,,,,,,\n"
            + lines(
                t ->
                    ONE.date(t)
                        + ONE.columns().keySet().stream()
                            .map(c -> "," + ONE.column(c)[t] + "," + TWO.column(c)[t])
                            .collect(Collectors.joining()));
    assertTwoMarkets(text, "ON");
    assertThat(markets(text, "data.markets=on")).containsOnlyKeys("ON");
  }

  @Test
  void longFileIsDividedByItsTickersOrNamesTheKey() throws IOException {
    String rows = lines(t -> row(ONE, t) + ",A\n" + row(TWO, t) + ",B");
    assertTwoMarkets("date,high,low,close,Ticker\n" + rows, "B");
    assertThatThrownBy(() -> markets("date,high,low,close,firm\n" + rows))
        .hasMessageContaining("set data.symbol = firm.");
  }

  @Test
  void wideColumnsAreToldApartAsClosesReturnsOrVariances() throws IOException {
    Sheet wide =
        ONE.withReturns(1)
            .only("return")
            .with("b", TWO.rows(1, 120).column("close"))
            .with("c", Sheet.simulated(119, 1).column("rv"));
    String text = wide.text().replaceFirst("return", "a");
    Map<String, Market> markets = markets(text, "data.markets=all");
    assertThat(markets.get("a").data().columns().get("return")).isEqualTo(wide.column("return"));
    assertThat(markets.get("b").data().columns().get("close")).endsWith(TWO.column("close")[119]);
    assertThat(markets.get("c").data().columns().get("rv")).isEqualTo(wide.column("c"));
    assertThat(markets(text, "data.markets=b", "data.markets.hold=rv").get("b").columns())
        .containsExactly("rv");
    assertThat(markets(wide.only("b").with("d", wide.column("b")).text()))
        .containsOnlyKeys("b", "d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Date,RV,,Date,VIX", "Date,RV,,Date.1,VIX", "Date,RV,,VIX date,VIX"})
  void seriesSideBySideAreReadByTheirOwnDates(String header) {
    Table table =
        Table.parse(
            "s.csv",
            header
                + "\n"
                + """
                2021-01-14,1,,1/14/2021,14
                2021-01-15,2,,1/19/2021,19
                2021-01-19,3,,1/20/2021,20
                ,,,1/21/2021,21
                """);
    assertThat(table.require("", "VIX").numbers()).containsExactly(14, Double.NaN, 19, 20, 21);
    assertThat(table.require("", "RV").numbers()).containsExactly(1, 2, 3, Double.NaN, Double.NaN);
    assertThat(table.date(4)).isEqualTo("2021-01-21");
  }

  @Test
  void seriesSideBySideMayHaveDayNumbersUnitsAndATotal() {
    Table table =
        Table.parse(
            "s.csv",
            "Date,RV,Date,VIX\n,%,,pts\n44210,1,44210,14\n44211,2,44215,19\nTotal,3,,33\n");
    assertThat(table.require("", "VIX").numbers()).containsExactly(14, Double.NaN, 19);
    assertThat(table.notes()).anyMatch(note -> note.contains("skipped 2 lines"));
  }

  @Test
  void secondDatesThatCannotBeLinedUpAreRefused() {
    assertThatThrownBy(
            () ->
                Readings.of(
                    "VIX,Date,RV,Date\n14,2021-01-14,1,2021-01-14\n19,2021-01-19,2,2021-01-15\n"))
        .hasMessageContaining("m.csv:3: the columns of dates differ");
  }

  @Test
  void dateThatDescribesItsRowStartsNoSeries() {
    Table table =
        Table.parse(
            "s.csv",
            "Date,RV,Settlement date,x\n2021-01-14,1,2021-01-18,5\n2021-01-15,2,2021-01-19,6\n");
    assertThat(table.require("", "x").numbers()).containsExactly(5, 6);
  }

  @Test
  void tickersSideBySideWithTheirOwnDatesAreMarkets() throws IOException {
    String text =
        "A,,,,B,,,\nDate,High,Low,Close,Date,High,Low,Close\n"
            + lines(t -> row(ONE, t) + "," + row(TWO, 119 - t));
    assertTwoMarkets(text, "B");
  }

  @Test
  void findingsReachTheJsonTheReportTheTerminalAndInspect() throws IOException {
    Sheet slipped = ONE.changed("close", 50, 51, p -> p / 10);
    Path file = write(slipped.text());
    var run = evovol("run", file, "-p", "models=har", "--json", "--out", folder.resolve("one"));
    JsonNode checks = run.json().required("dataChecks");
    assertThat(checks).hasSize(1);
    assertThat(checks.get(0).required("value").doubleValue())
        .isEqualTo(slipped.column("close")[50]);
    assertThat(run.err()).containsOnlyOnce(ONE.date(50) + ": close is");
    assertThat(folder.resolve("one/report.html")).content().contains("Data checks");
    assertThat(evovol("forecast", file, "-p", "models=har", "--json").json().get("dataChecks"))
        .isEqualTo(checks);
    assertThat(evovol("inspect", file, "--json").json().get("dataChecks")).isEqualTo(checks);
    assertThat(evovol("inspect", file, "-p", "data.check=warn").succeeded().out())
        .containsPattern("slip +named");
    assertThat(evovol("fit", file, "--model", "har", "-p", "data.check=refuse").refusal())
        .contains(ONE.date(50));

    Path both =
        write(
            "date,high,low,close,symbol\n"
                + lines(t -> row(slipped, t) + ",A\n" + row(TWO, t) + ",B"));
    JsonNode many =
        evovol("run", both, "-p", "models=har", "--json", "--out", folder.resolve("two")).json();
    assertThat(many.at("/markets/A/dataChecks")).isEqualTo(checks);
    assertThat(many.requiredAt("/markets/B/dataChecks")).isEmpty();
  }

  private void assertTwoMarkets(String text, String second) throws IOException {
    Map<String, Market> markets = markets(text);
    assertThat(markets.keySet()).containsExactly("A", second);
    assertThat(markets.get("A").data().columns())
        .containsExactlyEntriesOf(ONE.read().market().data().columns());
    assertThat(markets.get(second).data().columns())
        .containsExactlyEntriesOf(TWO.read().market().data().columns());
  }

  private Map<String, Market> markets(String text, String... settings) throws IOException {
    List<String> keys = new ArrayList<>(List.of(settings));
    keys.add("data.file=" + write(text));
    Map<String, Market> markets = new LinkedHashMap<>();
    for (MarketSource source :
        new Sources(DataConfig.of(Parameters.of(keys)), "rv", List.of(), new HashMap<>())
            .markets()) {
      markets.put(source.name(), source.read().reading().market());
    }
    return markets;
  }

  private static double volatility(Path file) {
    return evovol("forecast", file, "-p", "models=har", "--json")
        .json()
        .requiredAt("/models/har/volatility")
        .doubleValue();
  }

  private static String row(Sheet sheet, int t) {
    return sheet.rows(t, t + 1).text().lines().toList().get(1);
  }

  private static String lines(IntFunction<String> line) {
    return IntStream.range(0, 120).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "m", ".csv"), text);
  }
}

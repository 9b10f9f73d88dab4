package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.AlteredMarkets;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.model.WholeCatalogue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Markets with their own holidays and first days, fitted together. */
class PanelRunTest {
  private static final int ROWS = 330;
  private static final Market WHOLE = Markets.full(ROWS, 1);
  private static final List<String> JOINT = List.of("ridge", "gp", "gp-formula");

  /** The test starts on row 250 and refits every 30 days, so row 279 is the origin of a refit. */
  private static final int REFIT = 279;

  @TempDir Path folder;

  @Test
  void noForecastMovesWhenAnyMarketsLaterRowsChangeOrLoseDays() throws IOException {
    Path plain = run(markets(), "seed=1").folder();
    Map<String, Market> altered = markets();
    altered.replaceAll(
        (name, market) -> AlteredMarkets.after(market, lastTrue(market), name.hashCode()));
    Path changed = run(altered, "seed=1").folder();
    for (String name : altered.keySet()) {
      List<String> before = forecastsUpTo(plain, name, REFIT);
      assertThat(before).hasSizeGreaterThan(5).isEqualTo(forecastsUpTo(changed, name, REFIT));
      assertThat(forecasts(changed, name)).isNotEqualTo(forecasts(plain, name));
    }
  }

  @Test
  void aMarketShutOnTheEveOfTheTestDoesNotSeeThatDayInTheOthers() throws IOException {
    Map<String, Market> altered = markets();
    altered.compute("a", (name, market) -> scaled(market, "rv", 249, 3));
    Path plain = run(markets(), "models=har,ridge").folder();
    Path changed = run(altered, "models=har,ridge").folder();
    assertThat(forecasts(changed, "holidays").get(0))
        .isEqualTo(forecasts(plain, "holidays").get(0));
    assertThat(forecasts(changed, "holidays").get(1))
        .isNotEqualTo(forecasts(plain, "holidays").get(1));
  }

  @Test
  void atTheOpenOnlyThatDaysOpensCountAndThePeersOnlyWhenTheHoursAreTheSame() throws IOException {
    Map<String, Market> opened = markets();
    opened.compute("a", (name, market) -> scaled(market, "open", REFIT + 1, 1.03));
    for (String hours : List.of("different", "same")) {
      String[] settings = {"forecast.at=open", "panel.hours=" + hours, "models=har,ridge"};
      Path plain = run(markets(), settings).folder();
      Path changed = run(opened, settings).folder();
      assertThat(forecastsUpTo(changed, "holidays", REFIT - 1))
          .isEqualTo(forecastsUpTo(plain, "holidays", REFIT - 1));
      assertThat(forecastsUpTo(changed, "a", REFIT)).isNotEqualTo(forecastsUpTo(plain, "a", REFIT));
      assertThat(
              forecastsUpTo(changed, "holidays", REFIT)
                  .equals(forecastsUpTo(plain, "holidays", REFIT)))
          .as(hours)
          .isEqualTo(hours.equals("different"));
    }
  }

  @Test
  void atTheOpenNothingElseOfTheTargetDayCounts() throws IOException {
    Map<String, Market> later = markets();
    for (String column : List.of("rv", "high", "close", "return", "iv", "volume")) {
      later.compute("a", (name, market) -> scaled(market, column, REFIT + 1, 1.04));
    }
    later.compute("a", (name, market) -> scaled(market, "open", REFIT + 2, 1.04));
    String[] settings = {"forecast.at=open", "panel.hours=same", "models=har,ridge"};
    Path plain = run(markets(), settings).folder();
    Path changed = run(later, settings).folder();
    for (String name : List.of("a", "holidays")) {
      assertThat(forecastsUpTo(changed, name, REFIT)).isEqualTo(forecastsUpTo(plain, name, REFIT));
    }
  }

  @Test
  void theBytesAreTheSameOnAnyThreadsAndAfterAResume() throws IOException {
    Run one = run(markets(), "--threads=1");
    Path journal = one.folder().resolve(".journal");
    List<String> lines = Files.readAllLines(journal, StandardCharsets.ISO_8859_1);
    String result = one.text("result.json");
    List<String> late = forecasts(one.folder(), "late");
    Files.write(journal, lines.subList(0, lines.size() / 2), StandardCharsets.ISO_8859_1);
    Run resumed =
        Run.attempt(folder.resolve("panel.params"), one.folder(), settings("--threads=3"));
    assertThat(resumed.invocation().succeeded().err())
        .containsPattern("Ran [1-9]\\d* tasks.*from the journal");
    assertThat(resumed.text("result.json")).isEqualTo(result);
    assertThat(forecasts(one.folder(), "late")).isEqualTo(late);
    assertThat(resumed.result().at("/models/ridge/panelTest/rmse/p").asDouble())
        .isBetween(1e-12, 1.0);
  }

  @Test
  void publishedModelsStayAsTheyAreAloneAndARunWithoutThePanelSuggestsIt() throws IOException {
    Map<String, Market> two = markets();
    two.remove("late");
    Run together = run(two, "models=har,ridge");
    Run apart =
        Run.of(
            folder.resolve("a.csv"),
            folder,
            "data.file=" + folder.resolve("*.csv"),
            "models=har,ridge",
            "test.from=" + WHOLE.label(250),
            "refit.every=30");
    assertThat(apart.invocation().err()).contains("panel = true");
    assertThat(together.invocation().err()).doesNotContain("panel = true");
    JsonNode alone = apart.result().at("/markets/holidays/models");
    JsonNode joint = together.result().at("/markets/holidays/models");
    assertThat(joint.at("/har/loss")).isEqualTo(alone.at("/har/loss"));
    assertThat(joint.at("/ridge/loss")).isNotEqualTo(alone.at("/ridge/loss"));
  }

  @Test
  void aSavedPanelFormulaForecastsOtherMarketsAndWarnsOfOneWithNoPeers() throws IOException {
    markets().forEach((name, market) -> Markets.write(market, folder.resolve(name + ".csv")));
    Path saved = folder.resolve("panel.json");
    Invocation.evovol(
            "fit", folder.resolve("*.csv"), "-p", "panel=true", "--model", "ridge", "--save", saved)
        .succeeded();
    Path others = Files.createDirectory(folder.resolve("others"));
    Path x = Markets.write(Markets.full(ROWS, 4), others.resolve("x.csv"));
    Path y = Markets.write(Markets.full(ROWS, 5), others.resolve("y.csv"));

    JsonNode together = Invocation.evovol("forecast", x, y, "--saved", saved, "--json").json();
    JsonNode alone = Invocation.evovol("forecast", x, "--saved", saved, "--json").json();

    assertThat(together.toString()).doesNotContain("stands alone");
    assertThat(alone.get("warnings").toString()).contains("stands alone");
    assertThat(together.at("/markets/x/models/ridge/forecast").asDouble())
        .isPositive()
        .isNotEqualTo(alone.at("/models/ridge/forecast").asDouble());
  }

  @Test
  void aForecastAtTheOpenReadsALastRowWithAnOpenAlone() throws IOException {
    Path file =
        Markets.write(
            AlteredMarkets.without(WHOLE, row -> row >= 300), folder.resolve("today.csv"));
    Object[] args = {
      "forecast",
      file,
      "-p",
      "forecast.at=open",
      "-p",
      "models=formula",
      "-p",
      "model.formula.formula=0.2 + gap",
      "--json"
    };
    assertThat(Invocation.evovol(args).refusal()).contains("forecast.at is open", "Add a last row");
    double open = 1.05 * WHOLE.data().columns().get("close")[299];
    Files.writeString(
        file,
        WHOLE.label(300)
            + WHOLE.columns().stream()
                .map(column -> column.equals("open") ? "," + open : ",")
                .collect(Collectors.joining())
            + "\n",
        StandardOpenOption.APPEND);
    assertThat(Invocation.evovol(args).json().at("/models/formula/forecast").asDouble())
        .isCloseTo(0.2 + StrictMath.log(1.05), within(1e-12));
  }

  @Test
  void eventsAndHolidaysReachAFormulaForTheMarketTheyName() throws IOException {
    // Row 254 is Friday 2001-12-21. The Monday and Tuesday after it are listed as holidays.
    Path file =
        Markets.write(
            AlteredMarkets.without(WHOLE, row -> row == 255 || row == 256),
            folder.resolve("acme.csv"));
    Path events =
        Files.writeString(
            folder.resolve("earnings.txt"),
            "date,symbol,timing\n2001-01-03,ACME,before-open\n2001-04-03,ACME,after-close\n2001-12-21,Acme,after-close\n2001-12-27,other,\n");
    Path holidays =
        Files.writeString(folder.resolve("holidays.txt"), "date\n2001-12-24\n2001-12-25\n");
    List<String> settings =
        List.of(
            "data.events.earnings=" + events,
            "data.calendar=" + holidays,
            "models=har,formula",
            "model.formula.formula=0.1 + 0.01 * days_ahead + 0.2 * event_earnings + 0.001 * event_earnings_eve",
            "test.from=2001-12-21",
            "test.to=2001-12-27",
            "refit.every=100");
    assertThat(Run.of(file, folder, settings).forecasts("formula"))
        .containsExactly(new double[] {0.111, 0.35, 0.11}, within(1e-12));
    Files.writeString(events, "date,timing\n2001-01-03,noon\n");
    assertThat(Run.attempt(file, folder.resolve("out"), settings).invocation().refusal())
        .contains("earnings.txt:2: timing is noon");
  }

  private static Map<String, Market> markets() {
    Map<String, Market> markets = new TreeMap<>();
    markets.put("a", WHOLE);
    markets.put("holidays", AlteredMarkets.without(Markets.full(ROWS, 2), row -> row % 23 == 19));
    markets.put("late", AlteredMarkets.without(Markets.full(ROWS, 3), row -> row < 190));
    return markets;
  }

  private static int lastTrue(Market market) {
    return market.rowsBefore(WHOLE.data().days()[REFIT] + 1) - 1;
  }

  private static Market scaled(Market market, String column, int row, double factor) {
    double[] values = market.data().columns().get(column).clone();
    values[row] *= factor;
    return market.with(column, values);
  }

  private Run run(Map<String, Market> markets, String... more) throws IOException {
    markets.forEach((name, market) -> Markets.write(market, folder.resolve(name + ".csv")));
    List<String> names = Stream.concat(Stream.of("har"), JOINT.stream()).toList();
    Path parameters =
        Files.writeString(
            folder.resolve("panel.params"),
            "data.file = *.csv\n" + String.join("\n", WholeCatalogue.settings(names)));
    return Run.of(parameters, folder, settings(more));
  }

  private static List<String> settings(String... more) {
    List<String> settings =
        new ArrayList<>(List.of("panel=true", "test.from=" + WHOLE.label(250), "refit.every=30"));
    settings.addAll(List.of(more));
    return settings;
  }

  /** Each day's forecasts by every model, without its date and outcome. */
  private static List<String> forecasts(Path out, String market) throws IOException {
    return Files.readAllLines(out.resolve("markets/" + market + "/forecasts.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", 3)[2])
        .toList();
  }

  /** Those made on or before the date of a row of the whole calendar. */
  private static List<String> forecastsUpTo(Path out, String market, int row) throws IOException {
    long targets =
        Files.readAllLines(out.resolve("markets/" + market + "/forecasts.csv")).stream()
            .skip(1)
            .filter(line -> line.substring(0, 10).compareTo(WHOLE.label(row)) <= 0)
            .count();
    return forecasts(out, market).subList(0, (int) targets + 1);
  }
}

package evovol.experiment;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Invocation;
import evovol.cli.Run;
import evovol.data.check.Sheet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoubtsTest {
  private static final Sheet SOUND = Sheet.simulated(400, 2);
  private static final Sheet CLOSES = SOUND.only("close");

  @TempDir Path folder;

  private Path write(String text) {
    try {
      return Files.writeString(folder.resolve("m.csv"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Invocation forecast(Sheet sheet, String... settings) {
    List<Object> args =
        new ArrayList<>(List.of("forecast", write(sheet.text()), "--json", "--term", 1));
    args.addAll(List.of("-p", "models=har"));
    List.of(settings).forEach(setting -> args.addAll(List.of("-p", setting)));
    return evovol(args.toArray());
  }

  private static double atRisk(JsonNode forecast) {
    return forecast.requiredAt("/models/har/valueAtRisk").asDouble();
  }

  /** The line of a refusal that sets a key. */
  private static String line(String refusal, String key) {
    return refusal.lines().filter(l -> l.contains(key + " = ")).findFirst().orElseThrow().strip();
  }

  @Test
  void doubtThatMattersStopsWithALineThatSettlesItEitherWay() {
    double sound = atRisk(forecast(SOUND).json());
    Sheet changed = SOUND.changed("rv", 300, 400, v -> 1e4 * v);
    String refusal = forecast(changed).refusal();
    assertThat(refusal).contains("m.csv, " + SOUND.date(300), "divided by 10000");
    assertThat(line(refusal, "data.accept")).isEqualTo("data.accept = " + SOUND.date(300));

    JsonNode accepted = forecast(changed, line(refusal, "data.accept"), "data.check=refuse").json();
    assertThat(atRisk(accepted)).isEqualTo(atRisk(forecast(changed, "data.check=warn").json()));
    assertThat(accepted.at("/dataChecks/0/action").asText()).isEqualTo("accepted");

    JsonNode rejected = forecast(changed, line(refusal, "data.reject")).json();
    assertThat(atRisk(rejected)).isCloseTo(sound, withinPercentage(1e-8));
    assertThat(rejected.at("/dataChecks/0/action").asText()).isEqualTo("repaired");
    assertThat(evovol("fit", write(changed.text()), "--model", "har").refusal()).isEqualTo(refusal);
  }

  @Test
  void doubtThatDoesNotMatterIsUsedAsItStandsWithANote() {
    Sheet odd = SOUND.changed("open", 50, 51, p -> 1.03 * p);
    JsonNode forecast = forecast(odd).json();
    assertThat(atRisk(forecast)).isEqualTo(atRisk(forecast(odd, "data.check=warn").json()));
    assertThat(forecast.get("warnings").toString()).contains("used as it stands, as it only moves");
  }

  @Test
  void onlyTheDoubtsThatMatterAreNamedAndEarlierRulingsAreKept() {
    Sheet sheet =
        CLOSES.pricesTimes(0, 390, 2).with("iv", SOUND.column("close")).set("iv", 100, 900);
    assertThat(sheet.read().doubts()).hasSize(2);
    String refusal = forecast(sheet, "data.accept=2020/01/02").refusal();
    assertThat(line(refusal, "data.accept")).endsWith("= 2020-01-02, " + SOUND.date(390));
  }

  @Test
  void doubtIsWeighedByTheModelsThatReadItsColumn() {
    Sheet sheet =
        SOUND.with("iv", SOUND.changed("rv", 0, 400, v -> 1600 * Math.sqrt(v)).column("rv"));
    Sheet bad = sheet.changed("iv", 399, 400, v -> 10 * v);
    forecast(bad).succeeded();
    assertThat(
            forecast(bad, "models=own", "model.own.kind=formula", "model.own.formula=iv").refusal())
        .contains("own's next");
  }

  @Test
  void faultOnTheLastRowsStopsAndOnceRejectedTheForecastIsOfTheDayBefore() {
    for (Sheet bad : List.of(SOUND.changed("rv", 399, 400, v -> v / 1000), SOUND.stale(390, 400))) {
      JsonNode rejected = forecast(bad, line(forecast(bad).refusal(), "data.reject")).json();
      int rows =
          SOUND.dates().stream()
              .map(String::valueOf)
              .toList()
              .indexOf(rejected.at("/dataChecks/0/date").asText());
      assertThat(rejected.at("/dataChecks/0/action").asText()).isEqualTo("left out");
      assertThat(atRisk(rejected)).isEqualTo(atRisk(forecast(SOUND.rows(0, rows)).json()));
    }
  }

  @Test
  void frozenClosesStopAsTheyMayHideTheLossesThatSetTheVar() {
    assertThat(forecast(CLOSES.stale(100, 105)).refusal()).contains(SOUND.date(100), "next VaR");
    forecast(SOUND.stale(100, 105)).succeeded();
  }

  @Test
  void manyDoubtsOfAKindAreRuledOnByItsName() {
    Sheet bad = SOUND;
    for (int t = 300; t < 400; t += 15) {
      bad = bad.changed("rv", t, t + 1, v -> 1000 * v);
    }
    assertThat(line(forecast(bad).refusal(), "data.reject")).isEqualTo("data.reject = print");
    JsonNode mixed = forecast(bad, "data.reject=print", "data.accept=" + SOUND.date(315)).json();
    assertThat(mixed.get("dataChecks").findValuesAsText("action"))
        .startsWith("left out", "accepted", "left out");
  }

  @Test
  void rejectedDayInWhichNothingWasFoundIsLeftOut() {
    JsonNode forecast = forecast(SOUND, "data.reject=" + SOUND.date(399)).json();
    assertThat(atRisk(forecast)).isEqualTo(atRisk(forecast(SOUND.rows(0, 399)).json()));
    assertThat(forecast(SOUND, "data.reject=2021-02-01", "data.accept=2021-02-01").refusal())
        .contains("in data.accept too");
  }

  @Test
  void runWeighsTheScoresOfItsOwnTestPeriod() {
    Path file = write(SOUND.changed("rv", 330, 331, v -> 1000 * v).text());
    Path out = folder.resolve("out");
    Run spoilt =
        Run.attempt(file, out, List.of("models=har,har-log", "test.to=" + SOUND.date(350)));
    assertThat(spoilt.invocation().refusal()).contains(SOUND.date(330), "data.accept");
    assertThat(out.resolve("result.json")).doesNotExist();
    Run.of(file, folder, "models=har,har-log", "test.to=" + SOUND.date(320));
  }

  @Test
  void oneMarketOfManyIsStoppedAndRuledOnByName() {
    Sheet two =
        SOUND
            .only()
            .with("A", CLOSES.pricesTimes(0, 395, 2).column("close"))
            .with("B", CLOSES.pricesTimes(0, 395, 3).column("close"));
    Invocation one = forecast(two, "data.reject=a:" + SOUND.date(395));
    assertThat(one.refusal())
        .contains("data.accept = B:" + SOUND.date(395))
        .doesNotContain("A has no");
  }

  @Test
  void marketFilledInAmongOthersIsReadAsIfItsCellsWereEmpty() {
    Sheet wide = SOUND.only().with("A", SOUND.column("open")).with("B", SOUND.column("close"));
    double[] close = SOUND.column("close");
    Sheet filled = wide.changed("B", 0, 60, p -> close[60]).changed("B", 380, 400, p -> close[379]);
    Sheet empty = wide.changed("B", 0, 60, p -> Double.NaN).changed("B", 380, 400, p -> Double.NaN);
    JsonNode market = forecast(filled).json().requiredAt("/markets/B");
    assertThat(market.get("after").asText()).isEqualTo(SOUND.date(379));
    assertThat(market.get("models")).isEqualTo(forecast(empty).json().at("/markets/B/models"));
    assertThat(forecast(wide.stale(380, 400)).refusal()).contains("covers the last row");
  }

  @Test
  void returnsFilledInWithZerosAreLeftOutToTheLast() {
    double[] returns = SOUND.withReturns(1).column("return");
    Sheet wide = SOUND.rows(1, 400).only().with("A", returns).with("B", returns);
    Sheet filled = wide.changed("B", 0, 30, r -> 0).changed("B", 380, 399, r -> 0);
    assertThat(forecast(filled, "data.markets=B").json().at("/markets/B/models"))
        .isEqualTo(
            forecast(wide.rows(30, 380), "data.markets=B").json().requiredAt("/markets/B/models"));
  }

  @Test
  void spreadsheetErrorIsAGapAndItsFindingSaysThatTheRowIsLeftOut() {
    String text = CLOSES.set("close", 200, -999).set("close", 300, 12345).text();
    JsonNode forecast =
        evovol(
                "forecast",
                write(text.replace("12345\n", "#DIV/0!\n")),
                "-p",
                "models=har",
                "--json")
            .json();
    assertThat(forecast.get("dataChecks").findValuesAsText("action")).containsExactly("left out");
    assertThat(atRisk(forecast))
        .isEqualTo(atRisk(forecast(CLOSES.without(300, 301).without(200, 201)).json()));
  }
}

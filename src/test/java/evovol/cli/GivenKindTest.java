package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.Market;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GivenKindTest {
  private static final Market MARKET = Markets.full(240, 1);

  @TempDir Path folder;

  @Test
  void forecastsOfARunComeBackAsTheyWereAtAnyHorizon() {
    for (String horizon : List.of("horizon=1", "horizon=5")) {
      Run first = Run.of(market("a"), folder, "models=har,har-log", horizon);

      Run second =
          Run.of(
              market("a"),
              folder,
              "models=ewma,har-log",
              horizon,
              "model.har-log.kind=given",
              "model.har-log.file=" + first.folder().resolve("forecasts.csv"));

      assertThat(second.forecasts("har-log")).isEqualTo(first.forecasts("har-log"));
      assertThat(second.model("har-log").at("/risk/0/periods").asInt()).isEqualTo(60);
    }
  }

  @Test
  void dayThatTheFileLacksFallsBackAndNeverTakesALaterForecast() throws IOException {
    String text = "date,mine\n%s,0.11\n%s,0.13\n".formatted(MARKET.label(237), MARKET.label(239));

    Run run = Run.of(market("a"), folder, given(text, "test.from=" + MARKET.label(237)));

    assertThat(run.forecasts("mine")).startsWith(0.11).endsWith(0.13);
    assertThat(run.forecasts("mine")[1]).isNotIn(0.11, 0.13);
    assertThat(run.model("mine").at("/fallbacks/days").asInt()).isEqualTo(1);
  }

  @Test
  void eachMarketTakesItsOwnRowsAndTheNextDayIsTheFilesNextDate() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("given.txt"), "date,ticker,vol\n2031-01-02,A,0.11\n2031-01-02,B,0.13\n");

    JsonNode all =
        evovol(
                "forecast",
                market("a"),
                market("b"),
                "--json",
                "-p",
                "models=given",
                "-p",
                "model.given.file=" + file)
            .json();

    assertThat(all.at("/markets/a/models/given/forecast").asDouble()).isEqualTo(0.11);
    assertThat(all.at("/markets/b/models/given/forecast").asDouble()).isEqualTo(0.13);
  }

  @Test
  void filesThatCannotServeAreRefused() throws IOException {
    String day = MARKET.label(239);
    Map<String, String> faults =
        Map.of(
            "date,x,y\n" + day + ",0.1,0.2\n",
            "Name one with model.mine.column",
            "date,x\n1990-01-02,0.1\n",
            "no forecast for any day",
            "x\n0.1\n0.2\n",
            "has no dates",
            "date,x\n%s,0.1\n%s,0.2\n".formatted(day, day),
            "is also on line 2");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      assertThat(
              Run.attempt(market("a"), folder.resolve("out"), given(fault.getKey()))
                  .invocation()
                  .refusal())
          .contains(fault.getValue());
    }
  }

  private List<String> given(String text, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("given.csv"), text);
    List<String> settings = new ArrayList<>(List.of(more));
    settings.addAll(List.of("models=mine", "model.mine.kind=given", "model.mine.file=" + file));
    return settings;
  }

  private Path market(String name) {
    return Markets.write(MARKET, folder.resolve(name + ".csv"));
  }
}

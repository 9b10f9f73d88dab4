package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.Market;
import evovol.market.Markets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stored model is backtested, combined and compared like any other. */
class SavedKindTest {
  private static final Market MARKET = Markets.full(200, 3);
  private static final int FIRST_TEST = 170;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"horizon=1", "horizon=5", "target.column=range"})
  void eachDayOfItsBacktestIsWhatForecastSavedGaveFromTheRowsBefore(String setting) {
    Path data = data();
    Path saved = save(data, 140, setting);
    int horizon = setting.equals("horizon=5") ? 5 : 1;
    double[] backtest = backtest(data, saved, setting, "window.size=60").forecasts("old");
    for (int day = 0; day < backtest.length; day += 3) {
      String origin = MARKET.label(FIRST_TEST + day - horizon);
      JsonNode next =
          Invocation.evovol("forecast", data, "--saved", saved, "-p", "data.to=" + origin, "--json")
              .json();
      assertThat(backtest[day])
          .as(origin)
          .isCloseTo(next.at("/models/ridge/forecast").asDouble(), withinPercentage(1e-10));
    }
  }

  @Test
  void itIsCombinedAndItsFileIsAmongTheInputs() {
    Path data = data();
    Run run = backtest(data, save(data, 140, "seed=1"), "models=har,old,combine");
    assertThat(run.forecasts("combine")[7])
        .isCloseTo(
            (run.forecasts("har")[7] + run.forecasts("old")[7]) / 2, withinPercentage(1e-10));
    assertThat(run.result().get("inputs").findValuesAsText("name"))
        .containsExactly("market.csv", "saved.json");
    assertThat(run.result().get("warnings").toString()).doesNotContain("not out of sample");
  }

  @Test
  void anotherModelInTheSameFileIsNotTakenFromTheJournalAndDaysItSawAreNamed() {
    Path data = data();
    Run first = backtest(data, save(data, 140, "seed=1"), "seed=1");
    double[] before = first.forecasts("old");
    Run second = Run.attempt(data, first.folder(), settings(save(data, 190, "seed=1"), "seed=1"));
    assertThat(second.forecasts("old")).isNotEqualTo(before);
    assertThat(second.invocation().err())
        .contains(
            "old: The model was fitted on days up to " + MARKET.label(190), "not out of sample");
  }

  @Test
  void anotherTargetOrNoFileIsRefused() {
    Path data = data();
    Path saved = save(data, 140, "horizon=5");
    assertThat(
            Run.attempt(data, folder.resolve("out"), settings(saved, "horizon=1"))
                .invocation()
                .refusal())
        .contains("horizon is 1, but saved.json was fitted with 5");
    assertThat(Invocation.evovol("run", data, "-p", "models=har,saved").refusal())
        .contains("model.saved.file is not set");
  }

  private Path data() {
    return Markets.write(MARKET, folder.resolve("market.csv"));
  }

  private Path save(Path data, int lastRow, String setting) {
    Path saved = folder.resolve("saved.json");
    Invocation.evovol(
            "fit",
            data,
            "--model",
            "ridge",
            "--save",
            saved,
            "-p",
            setting,
            "-p",
            "data.to=" + MARKET.label(lastRow))
        .succeeded();
    return saved;
  }

  private Run backtest(Path data, Path saved, String... more) {
    return Run.of(data, folder, settings(saved, more));
  }

  private static List<String> settings(Path saved, String... more) {
    List<String> settings =
        new ArrayList<>(
            List.of(
                "model.old.kind=saved",
                "model.old.file=" + saved,
                "test.from=" + MARKET.label(FIRST_TEST)));
    settings.addAll(List.of(more));
    if (settings.stream().noneMatch(setting -> setting.startsWith("models="))) {
      settings.add("models=har,old");
    }
    return settings;
  }
}

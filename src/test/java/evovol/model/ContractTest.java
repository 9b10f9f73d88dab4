package evovol.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Invocation;
import evovol.cli.Run;
import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.market.AlteredMarkets;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.params.Parameters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every model promises, checked through the commands as a user would. */
class ContractTest {
  private static final int ROWS = 330;
  private static final int FIRST_TEST = 230;
  private static final int REFIT_DAY = 80;
  private static final Market MARKET = Markets.full(ROWS, 7);

  /** These take raw inputs, so a change of unit is another problem to them. */
  private static final Set<String> RAW = Set.of("gp-paper", "formula");

  private static final String LEAST_SQUARES = "har(?!-garch).*|ihar|random-walk|stepwise|combine.*";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> forecastIgnoresRowsAfterItsOrigin() {
    return Stream.of(
            lookAhead(1, "target.scale=volatility"),
            lookAhead(5, "target.scale=log", "window.size=150"),
            lookAhead(22, "target.scale=variance", "target.mean=true"))
        .flatMap(tests -> tests);
  }

  private Stream<DynamicTest> lookAhead(int horizon, String... settings) {
    List<String> all = new ArrayList<>(List.of(settings));
    all.add("horizon=" + horizon);
    all.add("data.events.earnings=" + dates("earnings", lastTrue(horizon) + 1, 30));
    all.add("data.events.meeting=" + dates("meeting", lastTrue(horizon) + 2, 7));
    Run plain = run(MARKET, all);
    Run changed = run(AlteredMarkets.after(MARKET, lastTrue(horizon), horizon), all);
    return each("horizon " + horizon, name -> assertSameUpToTheRefit(plain, changed, name));
  }

  /** Announcements every so many rows. One falls on this row, whose outcome must not be seen. */
  private Path dates(String name, int row, int every) {
    Stream<String> days =
        IntStream.range(0, ROWS).filter(t -> (t - row) % every == 0).mapToObj(MARKET::label);
    try {
      return Files.write(
          folder.resolve(name + ".csv"), Stream.concat(Stream.of("date"), days).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The leak is a column that is made from the next row of whichever market is run. */
  @ParameterizedTest
  @CsvSource({"value, 1", "value, 22", "date, 1", "date, 22", "gap, 1", "gap, 22"})
  void theLookAheadCheckFailsOnAPlantedLeak(String leak, int horizon) {
    List<String> settings =
        List.of(
            "data.extra=leak",
            "data.check.off=leak",
            "model.own.kind=formula",
            "model.own.formula=mean(target, 5) + leak",
            "models=har,own",
            "horizon=" + horizon,
            "target.mean=true");
    Run plain = run(planted(MARKET, leak), List.of("har"), settings);
    Run changed =
        run(
            planted(AlteredMarkets.after(MARKET, lastTrue(horizon), horizon), leak),
            List.of("har"),
            settings);
    assertSameUpToTheRefit(plain, changed, "har");
    assertThatThrownBy(() -> assertSameForecasts(plain, changed, "own"))
        .hasMessageContaining("first day that differs");
    assertThatThrownBy(() -> assertSameRisk(plain, changed, "own")).hasMessageContaining("VaR");
  }

  private static Market planted(Market market, String leak) {
    MarketData data = market.data();
    double[] column = new double[market.size()];
    for (int row = 0; row + 1 < column.length; row++) {
      // It varies from the first row on, as a constant column would be left out.
      column[row] =
          row % 3 * 1e-3
              + switch (leak) {
                case "value" -> 100 * data.columns().get("rv")[row + 1];
                case "date" -> 1e-3 * (data.days()[row + 1] - data.days()[row]);
                default -> Double.isNaN(data.columns().get("iv")[row + 1]) ? 0.01 : 0;
              };
    }
    return market.with("leak", column);
  }

  /** The last true row is the origin of a refit, so a fit that peeks one row ahead is caught. */
  private static int lastTrue(int horizon) {
    return FIRST_TEST + REFIT_DAY - horizon;
  }

  private static void assertSameUpToTheRefit(Run plain, Run changed, String name) {
    assertSameForecasts(plain, changed, name);
    assertSameRisk(plain, changed, name);
  }

  private static void assertSameForecasts(Run plain, Run changed, String name) {
    assertThat(Arrays.mismatch(plain.forecasts(name), changed.forecasts(name)))
        .as("first day that differs")
        .isGreaterThan(REFIT_DAY);
  }

  private static void assertSameRisk(Run plain, Run changed, String name) {
    String atRisk = "/models/" + name + "/valueAtRisk/" + REFIT_DAY;
    assertThat(plain.json("details.json").at(atRisk).asDouble()).as("a value at risk").isPositive();
    assertThat(changed.json("details.json").at(atRisk))
        .as("VaR")
        .isEqualTo(plain.json("details.json").at(atRisk));
  }

  @TestFactory
  Stream<DynamicTest> sameSeedGivesSameBitsWhateverTheOrderCompanyAndThreads() {
    Run first = run(MARKET, List.of("--threads=2"));
    List<String> others = new ArrayList<>(WholeCatalogue.names());
    others.remove("har-log");
    Collections.reverse(others);
    Run reordered = run(MARKET, others, List.of("--threads=3"));
    Run again = run(MARKET, List.of("--threads=1"));
    assertThat(again.outputs()).isEqualTo(first.outputs());
    assertThat(run(MARKET, List.of("gp-paper"), List.of("seed=2")).forecasts("gp-paper"))
        .isNotEqualTo(first.forecasts("gp-paper"));
    return others.stream()
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () ->
                        assertThat(reordered.forecasts(name))
                            .as(name)
                            .isEqualTo(first.forecasts(name))));
  }

  /** A study takes a model's word for it, and gives all its seeds the same fit. */
  @Test
  void aModelThatSaysItIsUnseededIgnoresTheSeed() {
    History known = MARKET.history(0, 120);
    Target target = Target.nextDay(Scale.VOLATILITY);
    assertThat(entries())
        .filteredOn(entry -> !entry.model().seeded())
        .hasSizeGreaterThan(20)
        .allSatisfy(
            entry -> {
              Fitted one = entry.model().fit(known, target, Seed.of(1));
              Fitted two = entry.model().fit(known, target, Seed.of(2));
              assertThat(two.forecast(known)).as(entry.name()).isEqualTo(one.forecast(known));
              assertThat(two.summary()).as(entry.name()).isEqualTo(one.summary());
            });
  }

  /** Both horizons refit on the same days, so the shorter forecasts from the longer's fits. */
  @Test
  void anIteratedModelGivesTheSameBitsFromTheFitForAnotherHorizon() {
    List<String> iterated =
        entries().stream()
            .filter(entry -> entry.model().stepping() == Model.Stepping.ITERATED)
            .filter(entry -> !entry.model().seeded())
            .map(ModelEntry::name)
            .toList();
    String to = "test.to=" + MARKET.label(FIRST_TEST + 45);
    Run study = run(MARKET, iterated, List.of(to, "target.mean=true", "sweep.horizon=43,3"));
    Run alone = run(MARKET, iterated, List.of(to, "target.mean=true", "horizon=3"));

    assertThat(study.invocation().err()).contains("if run apart");
    for (String file : List.of("result.json", "forecasts.csv", "details.json", "risk.csv")) {
      assertThat(study.text("cells/horizon=3/" + file)).isEqualTo(alone.text(file));
    }
  }

  @TestFactory
  Stream<DynamicTest> forecastsScaleWithTheUnitAndTestsDoNotMove() {
    Market percent = MARKET;
    Map<String, Double> factors =
        Map.of(
            "rv", 1e4, "bv", 1e4, "minrv", 1e4, "medrv", 1e4, "rsv", 1e4, "jump", 1e4, "rq", 1e8,
            "return", 1e2);
    for (var factor : factors.entrySet()) {
      double[] values = MARKET.data().columns().get(factor.getKey());
      percent =
          percent.with(
              factor.getKey(), Arrays.stream(values).map(x -> x * factor.getValue()).toArray());
    }
    Run small = run(MARKET, List.of());
    Run large = run(percent, List.of());
    String statistic = "/mincerZarnowitz/joint/statistic";
    return each(
            "units",
            name -> {
              double tolerance = name.matches(LEAST_SQUARES) ? 1e-10 : 1e-5;
              double[] expected = small.forecasts(name);
              double[] scaled = large.forecasts(name);
              for (int day = 0; day < expected.length; day++) {
                assertThat(scaled[day])
                    .isCloseTo(100 * expected[day], withinPercentage(100 * tolerance));
              }
              assertThat(large.model(name).at(statistic).asDouble())
                  .isCloseTo(
                      small.model(name).at(statistic).asDouble(),
                      withinPercentage(1e5 * tolerance));
            })
        .filter(test -> RAW.stream().noneMatch(name -> test.getDisplayName().endsWith(" " + name)));
  }

  @TestFactory
  Stream<DynamicTest> hundredTargetDaysAreEnoughEvenAtTheStartOfAFile() {
    Run run =
        run(MARKET, List.of("test.from=" + MARKET.label(100), "test.to=" + MARKET.label(129)));
    return each(
        "100 days",
        name -> {
          assertThat(run.model(name).at("/fits/failed").asInt(-1)).isZero();
          assertThat(run.model(name).at("/fallbacks/days").asInt(-1)).isBetween(0, 3);
        });
  }

  @TestFactory
  Stream<DynamicTest> degenerateInputGivesAUsableForecastOrACountedFallback() {
    Market flat = MARKET;
    Market nearlyFlat = MARKET;
    for (String column : MARKET.columns()) {
      double[] values = new double[ROWS];
      Arrays.fill(values, column.equals("return") ? 0 : MARKET.data().columns().get(column)[0]);
      flat = flat.with(column, values);
      double[] jittered = values.clone();
      jittered[120] *= 1 + 1e-9;
      nearlyFlat = nearlyFlat.with(column, jittered);
    }
    double[] spiked = MARKET.data().columns().get("rv").clone();
    spiked[200] = 1e6;
    spiked[260] = 1e-30;
    return Stream.of(flat, nearlyFlat, MARKET.with("rv", spiked))
        .map(market -> run(market, List.of("data.check=warn")))
        .flatMap(
            run ->
                each(
                    "degenerate",
                    name -> {
                      assertThat(Arrays.stream(run.forecasts(name)))
                          .allMatch(f -> f > 0 && Double.isFinite(f));
                      JsonNode model = run.model(name);
                      if (model.at("/fits/failed").asInt() > 0) {
                        assertThat(run.result().get("warnings").toString())
                            .contains("\"" + name + ": ");
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicTest> fitAndForecastWorkAndAgreeWithTheWalkForward() {
    int lastDay = 80;
    Run walk = run(MARKET, List.of());
    List<Object> args =
        new ArrayList<>(List.of(Markets.write(MARKET, folder.resolve("all.csv")), "--json"));
    settings(WholeCatalogue.names(), List.of("data.to=" + MARKET.label(FIRST_TEST + lastDay - 1)))
        .forEach(setting -> args.addAll(List.of("-p", setting)));
    JsonNode outlook = command(List.of("forecast"), args);
    String day = MARKET.label(FIRST_TEST + lastDay);
    Run oneDay = run(MARKET, List.of("test.to=" + day, "test.from=" + day));
    return each(
        "commands",
        name -> {
          JsonNode next = outlook.get("models").get(name);
          assertThat(next.get("forecast").asDouble()).isEqualTo(walk.forecasts(name)[lastDay]);
          // Only a walk that starts on that day has the same errors behind its VaR, and it has
          // no weights yet for a combination.
          if (!name.matches("combine-(least-squares|inverse-rank)")) {
            assertThat(next.get("valueAtRisk"))
                .isEqualTo(oneDay.json("details.json").at("/models/" + name + "/valueAtRisk/0"));
          }
          assertThat(command(List.of("fit", "--model", name), args).get("rows").asInt())
              .isPositive();
        });
  }

  private List<ModelEntry> entries() {
    List<String> settings = WholeCatalogue.settings(WholeCatalogue.names());
    settings.add("data.file=" + Markets.write(MARKET, folder.resolve("market.csv")));
    return ExperimentConfig.of(Parameters.of(settings)).models().entries();
  }

  private static JsonNode command(List<Object> start, List<Object> args) {
    return Invocation.evovol(Stream.concat(start.stream(), args.stream()).toArray()).json();
  }

  private Run run(Market market, List<String> extra) {
    return run(market, WholeCatalogue.names(), extra);
  }

  private Run run(Market market, List<String> models, List<String> extra) {
    return Run.of(
        Markets.write(market, folder.resolve("market.csv")), folder, settings(models, extra));
  }

  private static List<String> settings(List<String> models, List<String> extra) {
    List<String> settings = WholeCatalogue.settings(models);
    if (extra.stream().noneMatch(setting -> setting.startsWith("test.from="))) {
      settings.add("test.from=" + MARKET.label(FIRST_TEST));
    }
    settings.add("refit.every=40");
    settings.addAll(extra);
    return settings;
  }

  private static Stream<DynamicTest> each(String label, Consumer<String> check) {
    return WholeCatalogue.names().stream()
        .map(name -> DynamicTest.dynamicTest(label + ": " + name, () -> check.accept(name)));
  }
}

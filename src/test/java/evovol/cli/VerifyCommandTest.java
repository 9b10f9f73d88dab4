package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import evovol.market.Market;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  private static final Path OLD = Path.of("src/test/resources/evovol/cli");
  private static final Market MARKET = Markets.full(160, 1);
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private Path data;
  private Path market;

  @BeforeEach
  void writeData() throws IOException {
    data = Files.createDirectory(folder.resolve("data"));
    market = Markets.write(MARKET, Files.createDirectory(data.resolve("deep")).resolve("a.csv"));
  }

  @Test
  void runAgreesUntilTheLastDigitOfOneFigureChanges() throws IOException {
    Path result = run("models=har,ewma");
    assertThat(verify(result).succeeded().out()).startsWith("The result agrees");
    Invocation changed =
        verify(
            edited(
                result,
                json -> {
                  ObjectNode loss = json.withObject("/models/ewma/loss");
                  loss.put("rmse", Math.nextUp(loss.get("rmse").asDouble()));
                }));
    assertThat(changed.exit()).isEqualTo(1);
    assertThat(changed.out())
        .startsWith("models.ewma.loss.rmse: published")
        .contains("differ: ewma.", "agree: har.", "DIFFERS, in 1 of");
    assertThat(verify(edited(result, json -> json.withObject("/models").remove("ewma"))).out())
        .contains("models.ewma: published absent, now present");
  }

  @Test
  void changedCellFailsEvenIfNoModelReadsIt() throws IOException {
    Path result = run("models=har");
    String rows = Files.readString(market);
    Files.writeString(market, rows.strip() + "1\n");
    Invocation changed = verify(result);
    assertThat(changed.exit()).isEqualTo(1);
    assertThat(changed.out()).contains(market + " is not the file that the result was made from");
    Files.writeString(data.resolve("a.csv"), rows + "\n");
    assertThat(verify(result).refusal()).contains("which none of these has");
    Files.writeString(data.resolve("a.csv"), rows);
    verify(result).succeeded();
  }

  @Test
  void everyKindOfInputIsFoundAndFilesOfOneNameAreToldApart() throws IOException {
    Path saved = data.resolve("saved.json");
    evovol("fit", market, "--model", "har", "--save", saved, "-p", "data.to=" + MARKET.label(110))
        .succeeded();
    Path events = Files.writeString(data.resolve("news.csv"), "date\n" + MARKET.label(130) + "\n");
    Path result =
        run(
            "models=har,old,low,high",
            "data.events.news=" + events,
            "data.join.0=" + daily(data.resolve("a.csv"), "x", 1),
            "data.extra=x",
            "model.old.kind=saved",
            "model.old.file=" + saved,
            "model.low.kind=given",
            "model.low.file=" + daily(data.resolve("z/mine.csv"), "low", 0.1),
            "model.high.kind=given",
            "model.high.file=" + daily(data.resolve("y/mine.csv"), "high", 0.2));
    assertThat(verify(result, "--json").json().get("uncheckedInputs")).isEmpty();
    Files.delete(events);
    assertThat(verify(result).refusal()).contains("needs news.csv", "--data");
  }

  @Test
  void panelAgreesAndSoDoItsMarketsAndItsPortfolio() throws IOException {
    Markets.write(Markets.full(160, 2), market.resolveSibling("b.csv"));
    Path book = Files.writeString(data.resolve("book.csv"), "symbol,weight\na,0.5\nb,0.5\n");
    Path result =
        run(
            "data.file=" + market.getParent() + "/*.csv",
            "models=har",
            "panel=true",
            "portfolio.file=" + book);
    assertThat(verify(result, "--json").json().get("uncheckedInputs")).isEmpty();
    verify(result.resolveSibling("markets/b")).succeeded();
    verify(result.resolveSibling("portfolios/portfolio")).succeeded();
  }

  @Test
  void marketThatFailedMustFailAgainThoughItsSettingHasAnotherOrigin() throws IOException {
    Markets.write(Markets.full(120, 2), market.resolveSibling("short.csv"));
    Path out = folder.resolve("out");
    List<String> settings =
        List.of(
            "data.file=" + market.getParent() + "/*.csv",
            "models=har",
            "test.from=" + MARKET.label(130));
    assertThat(Run.attempt(market, out, settings).result().at("/failed/short").asText())
        .startsWith("-p");
    assertThat(verify(out).succeeded().out()).contains("by name alone", "short.csv");
    Path hidden =
        edited(out.resolve("result.json"), json -> json.withObject("/failed").removeAll());
    assertThat(verify(hidden).out()).contains("failed.short: published absent");
  }

  @Test
  void patternThatMatchedOneFileIsStillARunOnManyMarkets() {
    verify(run("data.file=" + market.getParent() + "/*.csv", "models=har")).succeeded();
  }

  @Test
  void studyAgreesUntilAFigureOrALabelChanges() throws IOException {
    Path result =
        run(
            "models=har,ewma",
            "sweep.horizon=unset,2",
            "sweep.seed=1,2",
            "score.period.late=" + MARKET.label(135) + "..");
    verify(result).succeeded();
    Path figure =
        edited(result, json -> json.withObject("/seeds/1/periods/late/ewma/rmse").put("most", 0.5));
    assertThat(verify(figure).out())
        .startsWith("seeds[1].periods.late.ewma.rmse.most: published 0.5, now");
    Path label = edited(result, json -> json.withObject("/cells/3/values").put("horizon", "3"));
    assertThat(verify(label).out()).contains("cells[3].markets.a.ewma.ratio.rmse");
  }

  @Test
  void studyOfPanelsFindsEachCellsOwnFiles() throws IOException {
    Markets.write(Markets.full(160, 2), market.resolveSibling("b.csv"));
    Path other = Files.createDirectory(data.resolve("other"));
    Markets.write(Markets.full(160, 3), other.resolve("a.csv"));
    String files = "sweep.data.file=%s/*.csv,%s/*.csv".formatted(market.getParent(), other);
    Path study = Files.writeString(folder.resolve("study.params"), "models = har, ewma\n" + files);
    verify(Run.of(study, folder).folder()).succeeded();
  }

  @Test
  void comparisonAgreesWithOrWithoutTheRunBesideIt() throws IOException {
    Path run = run("models=har,ewma,random-walk", "target.scale=variance", "horizon=2");
    Path forecasts = run.resolveSibling("forecasts.csv");
    Path out = folder.resolve("compared");
    evovol("compare", forecasts, "--models", "ewma,har", "--out", out).succeeded();
    evovol("verify", out, "--data", run.getParent()).succeeded();
    Files.copy(forecasts, data.resolve("forecasts.csv"));
    verify(out).succeeded();
    Path elsewhere = folder.resolve("elsewhere");
    Path moved =
        edited(
            out.resolve("result.json"),
            json -> json.withObject("/parameters").put("--out", "" + elsewhere));
    assertThat(verify(moved).refusal()).contains("--out");
    assertThat(elsewhere).doesNotExist();
  }

  @Test
  void resultNamesNoFileOutsideTheDataFolder() throws IOException {
    Path result = run("models=har");
    Path outside = Files.move(market, folder.resolve("a.csv"));
    for (String path : new String[] {"" + outside, "../a.csv", "*.csv", "${PWD}/a.csv"}) {
      assertThat(verify(withParameter(result, "data.file", path)).refusal())
          .contains("needs " + path + ", but there is no such file");
    }
    Files.move(outside, market);
    Path parent = Files.writeString(folder.resolve("p.params"), "seed = 1");
    assertThat(verify(withParameter(result, "parent.0", "" + parent)).refusal())
        .contains("parent.0 is not a parameter");
    assertThat(verify(withParameter(result, "sweep.data.file", "" + market)).refusal())
        .contains("runs no such key");
  }

  @Test
  void ecjWritesNoStatisticsAndLoadsNoStrangeClassUnasked() throws IOException {
    Path log = folder.resolve("search.stat");
    String paper = "model.gp-paper.";
    Path result =
        run(
            "models=gp-paper",
            "refit.every=100",
            paper + "runs=1",
            paper + "population=20",
            paper + "generations=2",
            paper + "ecj.select=ec.select.RandomSelection",
            paper + "ecj.stat=ec.simple.SimpleStatistics",
            paper + "ecj.stat.file=" + log);
    Files.delete(log);
    verify(result).succeeded();
    assertThat(log).doesNotExist();
    Path strange = withParameter(result, paper + "ecj.select", "Strange");
    assertThat(verify(strange).refusal()).contains("--allow-classes");
    assertThat(verify(strange, "--allow-classes").refusal())
        .contains("Strange")
        .doesNotContain("--allow-classes");
  }

  @Test
  void releasedResultsAreVerifiedButForWhatWasCorrected() throws IOException {
    Path first = OLD.resolve("format1/commands");
    evovol("verify", first.resolve("many"), "--data", first).succeeded();
    evovol("verify", first.resolve("compare.json"), "--data", first).succeeded();
    data = OLD.resolve("format2");
    verify(data.resolve("var")).succeeded();
    Path result = data.resolve("one/result.json");
    assertThat(verify(result).succeeded().out())
        .contains("recorded no version")
        .containsPattern("NOT verified.* risk, valueAtRisk");
    Path changed =
        edited(
            result,
            json -> {
              ObjectNode loss = json.withObject("/models/garch/loss");
              loss.put("qlike", loss.get("qlike").asDouble() * 1.00001);
            });
    assertThat(verify(changed).exit()).isEqualTo(1);
  }

  private Path run(String... settings) {
    return Run.of(market, folder, settings).folder().resolve("result.json");
  }

  private Invocation verify(Path result) {
    return verify(result, "--threads=2");
  }

  private Invocation verify(Path result, String flag) {
    return evovol("verify", result, "--data", data, flag);
  }

  private Path withParameter(Path result, String key, String value) throws IOException {
    return edited(result, json -> json.withObject("/parameters").put(key, value));
  }

  private Path edited(Path result, Consumer<ObjectNode> edit) throws IOException {
    ObjectNode json = (ObjectNode) JSON.readTree(result.toFile());
    edit.accept(json);
    return Files.writeString(folder.resolve("edited.json"), json.toString());
  }

  /** A table with one column, which wavers about a level. */
  private static Path daily(Path file, String column, double level) throws IOException {
    StringBuilder text = new StringBuilder("date," + column + "\n");
    for (int row = 0; row < 160; row++) {
      text.append(MARKET.label(row)).append(',').append(level * (1 + row % 7 / 50.0)).append('\n');
    }
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}

package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.api.VolatilityStudy;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyRunTest {
  @TempDir Path folder;
  private Path file;

  /** There are 30 test days. */
  @BeforeEach
  void writeExperiment() throws IOException {
    Markets.write(Markets.full(200, 11), folder.resolve("a.csv"));
    Markets.write(Markets.full(200, 12), folder.resolve("b.csv"));
    file =
        Files.writeString(
            folder.resolve("x.params"),
            """
            data.file = a.csv
            test.from = 2001-08-27
            refit.every = 10
            models = har, ewma
            model.gp-paper.population = 30
            model.gp-paper.generations = 2
            model.gp-paper.runs = 1
            """);
  }

  private static Map<String, String> outputs(Path top) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(top)) {
      for (Path one : files.filter(Files::isRegularFile).toList()) {
        if (!List.of(".journal", ".lock").contains(one.getFileName().toString())) {
          texts.put(top.relativize(one).toString(), Files.readString(one));
        }
      }
    }
    return texts;
  }

  private void assertCellIsAsAlone(Run study, String cell, String... settings) throws IOException {
    assertThat(outputs(study.folder().resolve("cells").resolve(cell)))
        .containsKey("result.json")
        .isEqualTo(outputs(Run.of(file, folder, settings).folder()));
  }

  @Test
  void seedsShareTheFitsOfUnseededModelsAndAreSummedUp() throws IOException {
    Run study = Run.of(file, folder, "models=har,gp-paper", "sweep.seed=1,2");

    assertThat(study.invocation().err())
        .contains("2 cell(s) and needs 9 fits, where its cells would need 12", "Ran 9 tasks");
    assertCellIsAsAlone(study, "seed=2", "models=har,gp-paper", "seed=2");
    double[] ratios =
        Stream.of(1, 2)
            .map(seed -> study.json("cells/seed=" + seed + "/result.json"))
            .mapToDouble(result -> result.requiredAt("/models/gp-paper/ratio/rmse").asDouble())
            .sorted()
            .toArray();
    assertThat(ratios[0]).isLessThan(ratios[1]);
    JsonNode spread = study.result().requiredAt("/seeds/0/ratio/gp-paper/rmse");
    assertThat(spread.get("mean").asDouble()).isCloseTo((ratios[0] + ratios[1]) / 2, within(1e-15));
    assertThat(spread.get("least").asDouble()).isEqualTo(ratios[0]);
    assertThat(spread.get("most").asDouble()).isEqualTo(ratios[1]);
  }

  @Test
  void horizonsShareTheFitsOfIteratedModelsOnTheDaysThatTheyHaveInCommon() throws IOException {
    Run study = Run.of(file, folder, "sweep.horizon=1,11");

    // Each has three fits of each model. Two of ewma's fall on the same days.
    assertThat(study.invocation().err()).contains("needs 10 fits", "Ran 10 tasks");
    assertCellIsAsAlone(study, "horizon=1", "horizon=1");
    assertCellIsAsAlone(study, "horizon=11", "horizon=11");
  }

  @Test
  void scoringKeysAndSchedulesOfRefitsShareFits() throws IOException {
    Run study = Run.of(file, folder, "sweep.refit.every=20,10", "sweep.var.law=empirical,normal");

    assertThat(study.invocation().err()).contains("needs 6 fits, where its cells would need 20");
    assertCellIsAsAlone(study, "refit.every=10_var.law=normal", "var.law=normal");
  }

  @Test
  void panelsAndSingleFilesMayBeCellsOfOneStudy() throws IOException {
    String[] keys = {"models=har,ridge", "panel=true", "refit.every=30"};
    List<String> swept = new ArrayList<>(List.of(keys));
    swept.add("sweep.data.file=%1$s/b.csv,%1$s/?.csv".formatted(folder));
    Run study = Run.of(file, folder, swept);

    assertCellIsAsAlone(
        study, "data.file=csv", keys[0], keys[1], keys[2], "data.file=" + folder + "/?.csv");
    assertThat(study.text("study.csv").lines().map(line -> line.split(",har,rmse")[0]))
        .contains("b.csv,b", "?.csv,a", "?.csv,b");
  }

  @Test
  void theTableHoldsTheFiguresOfEachCell() {
    Run study = Run.of(file, folder, "sweep.horizon=1,2");
    JsonNode cell = study.json("cells/horizon=2/result.json");
    List<String> lines = study.text("study.csv").lines().toList();

    assertThat(lines).hasSize(1 + 2 * 2 * 5).startsWith("horizon,market,model,loss,value,ratio,p");
    String[] row =
        lines.stream()
            .filter(line -> line.startsWith("2,a,ewma,qlike,"))
            .findAny()
            .get()
            .split(",");
    assertThat(cell.requiredAt("/tests/1/loss").asText()).isEqualTo("qlike");
    assertThat(Stream.of(row).skip(4).map(Double::valueOf))
        .containsExactly(
            cell.requiredAt("/models/ewma/loss/qlike").asDouble(),
            cell.requiredAt("/models/ewma/ratio/qlike").asDouble(),
            cell.requiredAt("/tests/1/adjusted/p").asDouble());
    assertThat(VolatilityStudy.of(file, "sweep.horizon=1,2").onThreads(1).run())
        .hasSize(20)
        .anyMatch(own -> own.p() == Double.parseDouble(row[6]) && own.model().equals("ewma"));
  }

  /** A kill leaves some first lines of the journal, the last of them perhaps torn. */
  @Test
  void aStudyCutShortResumesToTheSameBytes() throws IOException {
    List<String> keys = List.of("models=har,garch", "sweep.horizon=1,11");
    Run whole = Run.of(file, folder, keys);
    byte[] journal = Files.readAllBytes(whole.folder().resolve(".journal"));
    Path out = Files.createDirectory(folder.resolve("resumed"));
    Files.write(out.resolve(".journal"), Arrays.copyOf(journal, journal.length / 2));

    assertThat(Run.attempt(file, out, keys).invocation().succeeded().err())
        .contains("from the journal")
        .doesNotContain("Ran 0 tasks");
    assertThat(outputs(out)).isEqualTo(outputs(whole.folder()));
  }

  @Test
  void aValueThatTheDataDoNotAllowStopsTheStudyBeforeAnythingIsWritten() {
    Path out = folder.resolve("out");

    assertThat(Run.attempt(file, out, List.of("sweep.window.size=60,900")).invocation().refusal())
        .contains("In the cell window.size=900: -p, in sweep.window.size: window.size is 900");
    assertThat(out).doesNotExist();
  }

  @Test
  void forecastAndFitAskForOneValue() throws IOException {
    Files.writeString(file, Files.readString(file) + "sweep.horizon = 1, 5\n");

    assertThat(evovol("forecast", file).refusal()).contains("x.params:8", "-p horizon=VALUE");
    assertThat(evovol("fit", file, "--model", "har").refusal()).contains("-p horizon=VALUE");
    assertThat(evovol("forecast", file, "-p", "horizon=5", "--json").json().at("/target/horizon"))
        .hasToString("5");
  }
}

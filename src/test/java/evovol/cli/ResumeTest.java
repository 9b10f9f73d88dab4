package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.file.Overwrites;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.store.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ResumeTest {
  private static final Market MARKET = Markets.full(200, 11);

  @TempDir Path folder;
  private Path parameters;
  private Path out;
  private Path journal;

  /** 50 tasks of har and 100 of gp-paper. */
  @BeforeEach
  void writeExperiment() throws IOException {
    Markets.write(MARKET, folder.resolve("m.csv"));
    parameters =
        Files.writeString(
            folder.resolve("x.params"),
            """
            data.file = m.csv
            test.from = 2001-07-30
            refit.every = 1
            models = har, gp-paper
            model.gp-paper.population = 300
            model.gp-paper.generations = 8
            model.gp-paper.runs = 2
            """);
    out = folder.resolve("out");
    journal = out.resolve(".journal");
  }

  @Test
  void processKilledAgainAndAgainEndsWithTheBytesOfAnUnbrokenRun() throws Exception {
    List<String> unbroken = Run.of(parameters, folder).outputs();
    for (int lines : new int[] {1, 30, 60}) {
      Process process = start(List.of());
      try {
        while (process.isAlive() && journalLines() < lines) {
          Thread.sleep(2);
        }
        if (lines == 30) {
          process.destroy();
        } else {
          process.destroyForcibly();
        }
        assertThat(process.waitFor()).isNotZero();
      } finally {
        process.destroyForcibly();
      }
      assertThat(out.resolve("result.json")).doesNotExist();
    }
    long kept = journalLines();
    Run resumed = run();
    assertThat(resumed.invocation().err()).contains("Ran " + (150 - kept) + " tasks");
    assertThat(resumed.outputs()).isEqualTo(unbroken);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writeThatTheSystemRefusesStopsTheRunWhichThenCarriesOn() throws Exception {
    Process process = start(List.of("sh", "-c", "ulimit -f 80; exec \"$@\"", "sh"));
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(folder.resolve("log")).content().contains("Cannot write").doesNotContain("\tat ");
    assertThat(journalLines()).isBetween(1L, 149L);
    assertThat(run().outputs()).isEqualTo(Run.of(parameters, folder).outputs());
  }

  @Test
  void secondProcessCannotWriteToTheSameFolder() throws Exception {
    try (OutputFolder held = OutputFolder.open(out, new Overwrites(List.of(), false), List.of())) {
      assertThat(Run.attempt(parameters, out, List.of()).invocation().refusal())
          .contains("Another run");
      assertThat(start(List.of()).waitFor()).isEqualTo(2);
      assertThat(held.journal()).doesNotExist();
    }
  }

  @Test
  void tornAndDamagedRecordsAreRunAgain() throws IOException {
    List<String> whole = run().outputs();
    byte[] bytes = Files.readAllBytes(journal);
    bytes[60] ^= 1;
    Files.write(journal, Arrays.copyOf(bytes, bytes.length - 9));
    Run resumed = run();
    assertThat(resumed.invocation().err()).contains("Ran 2 tasks");
    assertThat(resumed.outputs()).isEqualTo(whole);
    assertThat(run().invocation().err()).contains("Ran 0 tasks");
  }

  @Test
  void appendedDaysRunOnlyTheirOwnTasks() {
    run("data.to=" + MARKET.label(197));
    Run nightly = run();
    assertThat(nightly.invocation().err()).contains("Ran 6 tasks");
    assertThat(nightly.outputs()).isEqualTo(Run.of(parameters, folder).outputs());
  }

  @Test
  void changedSettingsOrDataNeverReuseStaleWork() {
    run();
    assertThat(run("model.har.horizons=1,5").invocation().err()).contains("Ran 50 tasks");
    assertThat(run("models=har", "target.scale=log").invocation().err()).contains("Ran 50 tasks");
    double[] rv = MARKET.data().columns().get("rv").clone();
    rv[189] *= 2;
    Markets.write(MARKET.with("rv", rv), folder.resolve("m.csv"));
    Run revised = run();
    assertThat(revised.invocation().err()).contains("Ran 30 tasks");
    assertThat(revised.outputs()).isEqualTo(Run.of(parameters, folder).outputs());
  }

  private Run run(String... settings) {
    Run run = Run.attempt(parameters, out, List.of(settings));
    run.invocation().succeeded();
    return run;
  }

  /** A JVM without the vector module, so these tests also hold the loops to the vectors' bits. */
  private Process start(List<String> prefix) throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(
        List.of(
            Main.class.getName(),
            "run",
            parameters.toString(),
            "--out",
            out.toString(),
            "--threads=1"));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  /** Those that are whole. */
  private long journalLines() throws IOException {
    return Files.exists(journal)
        ? Files.readString(journal).lines().filter(line -> line.endsWith("null]]")).count()
        : 0;
  }
}

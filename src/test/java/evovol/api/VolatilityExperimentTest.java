package evovol.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import evovol.cli.Run;
import evovol.market.Markets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VolatilityExperimentTest {
  @TempDir Path folder;

  @Test
  void libraryGivesWhatTheCommandGives() {
    Path file = Markets.write(Markets.full(200, 1), folder.resolve("m.csv"));
    Run command = Run.of(file, folder, "models=har,ihar");
    VolatilityExperiment experiment = VolatilityExperiment.of(file, "models=har,ihar").onThreads(1);
    ExperimentResult result = experiment.run();
    assertThat(result.json()).isEqualTo(command.text("result.json"));
    assertThat(result.forecasts("ihar"))
        .isEqualTo(command.forecasts("ihar"))
        .hasSameSizeAs(result.days());
    assertThat(result.actual()).isEqualTo(command.forecasts("actual"));
    assertThat(result.loss("har", "qlike"))
        .isEqualTo(command.model("har").at("/loss/qlike").asDouble());

    experiment.run(folder.resolve("out"));
    assertThat(folder.resolve("out/report.html"))
        .hasSameBinaryContentAs(command.folder().resolve("report.html"));
    assertThatIllegalArgumentException().isThrownBy(() -> result.loss("har", "reason"));
    assertThatIllegalArgumentException().isThrownBy(() -> result.forecasts("gp"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VolatilityExperiment.of(file, "sed=1"))
        .withMessageContaining("seed");
  }

  @Test
  void searchesRunOnAThreadWhoseLoaderDoesNotKnowEvovol() {
    Path file = Markets.write(Markets.full(300, 1), folder.resolve("m.csv"));
    VolatilityExperiment experiment =
        VolatilityExperiment.of(
            file,
            "models=ahar,gp-paper",
            "refit.every=1000",
            "model.ahar.search=ga",
            "model.gp-paper.runs=1",
            "model.gp-paper.population=50");
    String usual = experiment.run().json();
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    ClassLoader foreign = ClassLoader.getPlatformClassLoader();
    thread.setContextClassLoader(foreign);
    try {
      assertThat(experiment.run().json()).isEqualTo(usual);
      assertThat(thread.getContextClassLoader()).isSameAs(foreign);
    } finally {
      thread.setContextClassLoader(own);
    }
  }
}

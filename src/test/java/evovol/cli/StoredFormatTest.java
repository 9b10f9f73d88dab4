package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored in format 1 must open in every release, so these files are never remade. */
class StoredFormatTest {
  private static final Path STORED = Path.of("src/test/resources/evovol/cli/format1");

  @Test
  void parameterFileStillRunsToTheSameLoss(@TempDir Path folder) {
    Run run = Run.of(STORED.resolve("study.params"), folder);
    assertThat(run.model("har").at("/loss/rmse").asDouble())
        .isCloseTo(0.05096955407818299, within(1e-12));
  }

  @Test
  void outputsStillMakeAReport() {
    String tables = Invocation.evovol("report", STORED, "--tables", "markdown").succeeded().out();
    assertThat(tables).contains("0.05097", "short", "late");
  }

  @Test
  void savedModelStillGivesItsForecast() {
    Invocation forecast =
        Invocation.evovol(
            "forecast",
            STORED.resolve("market.csv"),
            "--saved",
            STORED.resolve("saved.json"),
            "--json");
    assertThat(forecast.json().at("/models/gp/forecast").asDouble())
        .isCloseTo(0.19592616854511524, within(1e-12));
  }
}

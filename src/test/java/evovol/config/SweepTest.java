package evovol.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.params.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  @TempDir Path folder;

  private Sweep sweep(String text, String... overrides) throws IOException {
    Files.writeString(folder.resolve("m.csv"), "");
    Path file = Files.writeString(folder.resolve("x.params"), "data.file = m.csv\n" + text);
    return Sweep.of(Parameters.read(file, List.of(overrides)));
  }

  private static List<String> resolved(Sweep sweep, String key) {
    return sweep.cells().stream().map(cell -> cell.config().resolved().get(key)).toList();
  }

  private static List<String> names(Sweep sweep) {
    return sweep.cells().stream().map(Sweep.Point::name).toList();
  }

  @Test
  void keysMakeAGridInWhichTheLastChangesFastest() throws IOException {
    Sweep sweep = sweep("sweep.seed = 7, 8\nsweep.horizon = 1, 5\nhorizon = 3");

    assertThat(names(sweep))
        .containsExactly(
            "seed=7_horizon=1", "seed=7_horizon=5", "seed=8_horizon=1", "seed=8_horizon=5");
    assertThat(resolved(sweep, "horizon")).containsExactly("1", "5", "1", "5");
    assertThat(sweep.cells().get(2).config().resolved())
        .isEqualTo(sweep("seed = 8").cells().get(0).config().resolved());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,5", "1 | 5", "[1, 5]", "1, 5,", "\"1\", \"5\"", "['1', '5']"})
  void aListMayBeTypedInAnyUsualWay(String list) throws IOException {
    assertThat(sweep("sweep.horizon = " + list).swept())
        .containsEntry("horizon", List.of("1", "5"));
  }

  @Test
  void barsPartValuesThatHoldCommas() throws IOException {
    Sweep sweep = sweep("sweep.models = har, ewma | har, gp");

    assertThat(resolved(sweep, "models")).containsExactly("har, ewma", "har, gp");
    assertThat(names(sweep)).containsExactly("models=har+ewma", "models=har+gp");
    assertThat(resolved(sweep("sweep.models = har, ewma |"), "models"))
        .containsExactly("har, ewma");
  }

  @Test
  void unsetLeavesAKeyAtItsDefault() throws IOException {
    Sweep sweep = sweep("window.size = 70\nsweep.window.size = unset, 100");

    assertThat(resolved(sweep, "window")).containsExactly("expanding", "rolling");
  }

  @Test
  void aValueFromAHigherLayerOutranksASweepAndASweepOutranksALowerValue() throws IOException {
    assertThat(sweep("sweep.horizon = 1, 5", "horizon=22").isStudy()).isFalse();
    assertThat(resolved(sweep("horizon = 22", "sweep.horizon=1,5"), "horizon"))
        .containsExactly("1", "5");
  }

  @Test
  void aSweptParentSetsSeveralKeysTogetherAndOutranksAllButTheCommandLine() throws IOException {
    Files.writeString(folder.resolve("a.params"), "horizon = 2\nseed = 2\nrefit.every = 2");
    Files.writeString(folder.resolve("b.params"), "horizon = 3");
    Sweep sweep = sweep("seed = 9\nsweep.parent.0 = a.params, b.params", "refit.every=4");

    assertThat(resolved(sweep, "horizon")).containsExactly("2", "3");
    assertThat(resolved(sweep, "seed")).containsExactly("2", "9");
    assertThat(resolved(sweep, "refit.every")).containsExactly("4", "4");
    assertThat(sweep.inputs()).contains(folder.resolve("b.params"));
  }

  @Test
  void filesAreNamedByWhatTellsThemApart() throws IOException {
    for (String own : List.of("us", "eu")) {
      Files.writeString(Files.createDirectory(folder.resolve(own)).resolve("p.csv"), "");
    }
    Sweep sweep = sweep("sweep.data.file = %1$s/us/p.csv, %1$s/eu/p.csv".formatted(folder));

    assertThat(sweep.swept()).containsEntry("data.file", List.of("us/p.csv", "eu/p.csv"));
    assertThat(names(sweep)).containsExactly("data.file=us+p.csv", "data.file=eu+p.csv");
  }

  @Test
  void valuesThatWouldShareAFolderAreNumbered() throws IOException {
    assertThat(names(sweep("sweep.data.rv = RV, rv"))).containsExactly("data.rv=1", "data.rv=2");
    assertThat(names(sweep("sweep.data.rv = ../a, b"))).containsExactly("data.rv=a", "data.rv=b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          sweep.horizn = 1, 5 ~ x.params:2, in sweep.horizn: horizn is not a parameter. Did you mean horizon?
          sweep.horizon = 1, x, 5 ~ x.params:2, in sweep.horizon: horizon is x, but it must be a whole
          sweep.horizon = ~ x.params:2: sweep.horizon has no values
          sweep.horizon = , ~ must be different values
          sweep.horizon = | ~ must be different values
          sweep.horizon = 1,, 5 ~ must be different values
          sweep.horizon = 1 || 5 ~ must be different values
          sweep.horizon = 5, 5 ~ must be different values
          sweep.model.f.formula = lag(rv, 1), lag(rv, 2) ~ or between | if they hold commas
          sweep.seed = 1, 1.0 ~ 1 and 1.0 give the same experiment
          sweep.model.garch.refit.every = 5, 6 ~ Check that the model is among the models
          sweep.sweep.seed = 1, 2 ~ it must name a key
          sweep.data.file = m.csv, gone.csv ~ there is no such file
          """)
  void aBadSweepIsRefusedWithItsLine(String line, String message) {
    assertThatThrownBy(() -> sweep(line)).hasMessageContaining(message);
  }

  @Test
  void sizesOfAWindowThatDoesNotRollAreRefused() {
    assertThatThrownBy(() -> sweep("window = expanding\nsweep.window.size = 100, 200"))
        .hasMessageContaining("100 and 200 give the same experiment. Set window = rolling");
  }

  @Test
  void aGridPastTheLimitIsRefused() throws IOException {
    String ten = "1, 2, 3, 4, 5, 6, 7, 8, 9, 10";
    String grid = "models = har\nsweep.seed = %1$s\nsweep.horizon = %1$s\nsweep.refit.every = ";

    assertThat(sweep(grid.formatted(ten) + "1, 2, 3, 4, 5").cells()).hasSize(Sweep.MOST_CELLS);
    assertThatThrownBy(() -> sweep(grid.formatted(ten) + "1, 2, 3, 4, 5, 6"))
        .hasMessageContaining("10 values of horizon by 6 values of refit.every, but the limit");
  }
}

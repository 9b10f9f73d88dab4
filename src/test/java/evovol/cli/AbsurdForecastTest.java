package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.Market;
import evovol.market.Markets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AbsurdForecastTest {
  private static final Market MARKET = Markets.full(120, 5);

  @TempDir Path folder;

  /** The market's volatility is near 0.16, and never above 0.5. */
  @ParameterizedTest
  @ValueSource(strings = {"1000 * target", "0.001 * target"})
  void itIsNamedAndTheMeanOfTheLastMonthStandsIn(String formula) {
    Path file = Markets.write(MARKET, folder.resolve("market.csv"));
    Run run = Run.of(file, folder, "models=har,formula", "model.formula.formula=" + formula);
    double[] rv = MARKET.data().columns().get("rv");
    double month = IntStream.range(68, 90).mapToDouble(t -> Math.sqrt(252 * rv[t]) / 22).sum();
    assertThat(run.forecasts("formula")[0]).isCloseTo(month, within(1e-12));
    assertThat(run.model("formula").at("/fallbacks/days").asInt()).isEqualTo(30);
    assertThat(run.invocation().err())
        .contains("formula: 30 forecasts were absurd", "after " + MARKET.label(89))
        .doesNotContain("har:");
    Invocation next =
        Invocation.evovol(
            "forecast",
            file,
            "-p",
            "models=formula",
            "-p",
            "model.formula.formula=" + formula,
            "--json");
    assertThat(next.json().at("/models/formula/fallback").asBoolean()).isTrue();
    assertThat(next.err()).contains("absurd");
  }
}

package evovol.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Run;
import evovol.formula.Expression;
import evovol.market.Markets;
import evovol.result.Details;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TermEffectsTest {
  private static final Map<String, double[]> INPUTS =
      Map.of("a", new double[] {1, 2, 3}, "b", new double[] {0, 0, 9});

  private static Optional<Details.Terms> of(String formula) {
    return TermEffects.of(Expression.parse(formula), INPUTS::get, 3);
  }

  @Test
  void effectIsTheTermLessItsMeanWithTheLargestFirst() {
    Details.Terms terms = of("clamp(5 + 2 * a - 0.5 * b, 0, 1)").orElseThrow();

    assertThat(terms.relative()).isFalse();
    assertThat(terms.effects())
        .extracting(Details.Effect::term)
        .containsExactly("-0.5 * b", "2 * a");
    // R 4.2.2: quantile(c(1.5, 1.5, -3), c(0.05, 0.95)) is -2.55 and 1.5.
    Details.Effect first = terms.effects().get(0);
    assertThat(new double[] {first.low(), first.high(), first.last()})
        .containsExactly(new double[] {-2.55, 1.5, -3}, within(1e-12));
  }

  @Test
  void factorsOfAnExponentialHaveRelativeEffects() {
    Details.Terms terms = of("a * exp(1 + 0.1 * b)").orElseThrow();

    assertThat(terms.relative()).isTrue();
    assertThat(terms.effects().stream().mapToDouble(Details.Effect::last).toArray())
        .containsExactly(new double[] {Math.expm1(0.6), 3 / Math.cbrt(6) - 1}, within(1e-12));
  }

  @Test
  void formulaOfOneTermOrWithNoValueOnTheLastDayHasNone() {
    assertThat(of("1 + a * b")).isEmpty();
    assertThat(of("a + ln(1 - b)")).isEmpty();
  }

  @Test
  void effectsMultiplyToTheLastForecastOverTheGeometricMean(@TempDir Path folder) {
    Run run =
        Run.of(
            Markets.write(Markets.full(400, 1), folder.resolve("market.csv")),
            folder,
            "models=ridge",
            "refit.every=1000");
    double[] forecasts =
        Table.read(run.folder().resolve("forecasts.csv"), ReadOptions.DETECT)
            .require("", "ridge")
            .numbers();
    double meanLog = Arrays.stream(forecasts).map(Math::log).average().orElseThrow();

    JsonNode effects = run.json("details.json").at("/models/ridge/terms/effects");

    assertThat(effects).hasSize(12);
    assertThat(effects.valueStream().mapToDouble(e -> Math.log1p(e.get("last").asDouble())).sum())
        .isCloseTo(Math.log(forecasts[forecasts.length - 1]) - meanLog, within(1e-12));
  }
}

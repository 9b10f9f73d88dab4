package evovol.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CustomFunctionTest {
  private static final CustomFunction SOFTSIGN =
      CustomFunction.of(
          "soft_sign", x -> x / (1 + Math.abs(x)), x -> 1 / StrictMath.pow(1 + Math.abs(x), 2));

  private static FittedFormula fit(CustomFunction function) {
    double[] x = new Random(1).doubles(60, -3, 3).toArray();
    double[] y = Arrays.stream(x).map(v -> 4 * 1.7 * v / (1 + Math.abs(1.7 * v))).toArray();
    return SymbolicRegression.withFunctions(
            List.of(function),
            "functions=*,soft_sign",
            "start=3 * soft_sign(2 * x)",
            "population=200",
            "generations=8",
            "runs=1")
        .fit(List.of("x"), new double[][] {x}, y)
        .best();
  }

  @Test
  void isSearchedFittedAndExported() {
    FittedFormula best =
        fit(SOFTSIGN.spelt("$1 / (1 + abs($1))", "$1 / (1 + abs($1))", "$1/(1+ABS($1))", ""));
    assertThat(best.readable()).isEqualTo("4 * soft_sign(1.7 * x)");
    assertThat(best.python())
        .endsWith("return 4.0 * ((1.7 * x[\"x\"]) / (1 + abs(1.7 * x[\"x\"])))\n");
    assertThat(best.r()).endsWith("4 * ((1.7 * x[[\"x\"]]) / (1 + abs(1.7 * x[[\"x\"]])))\n");
    assertThat(best.spreadsheet(List.of("x"))).isEqualTo("=4 * ((1.7 * A2)/(1+ABS(1.7 * A2)))");
    assertThat(best.latex()).contains("\\operatorname{soft\\_sign}\\left(1.7");
  }

  @Test
  void anExportWithNoSpellingIsRefused() {
    assertThatThrownBy(fit(SOFTSIGN)::python)
        .hasMessageContaining("soft_sign, which has no spelling for Python");
  }

  @Test
  void isKnownOnlyWhereItIsGiven() {
    assertThatThrownBy(() -> SymbolicRegression.with("functions=soft_sign"))
        .hasMessageContaining("each must be one of");
  }

  @Test
  void badDefinitionsAreRefused() {
    assertThatThrownBy(() -> CustomFunction.of("exp", x -> x, x -> 1))
        .hasMessageContaining("cannot be named 'exp'");
    assertThatThrownBy(() -> SOFTSIGN.spelt("f($2)", "", "", "")).hasMessageContaining("beyond $1");
    assertThatThrownBy(() -> SymbolicRegression.withFunctions(List.of(SOFTSIGN, SOFTSIGN)))
        .hasMessageContaining("a different name each");
  }
}

package evovol.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantFitTest {
  private static final double[] X = new Random(4).doubles(60, 0.2, 2).toArray();

  private static ConstantFit start(String start, String law) {
    double[] target = Expression.parse(law).evaluate(name -> X, X.length);
    return ConstantFit.of(Expression.parse(start), name -> X, target);
  }

  private static ConstantFit fit(String start, String law, int steps) {
    ConstantFit fit = start(start, law);
    fit.converge(steps);
    return fit;
  }

  @Test
  void aLineIsTheLeastSquaresLine() {
    double[] x = {1, 2, 3, 4, 5};
    ConstantFit fit =
        ConstantFit.of(Expression.parse("1 + 1 * x"), name -> x, new double[] {2, 4, 5, 4, 5});
    assertThat(fit.converge(50)).isTrue();
    assertThat(fit.formula().readable()).isEqualTo("2.2 + 0.6 * x");
    assertThat(fit.rmse()).isCloseTo(Math.sqrt(0.48), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 * exp(-1 * x)                    | 3 * exp(-0.7 * x)
          ln(x + 1) - sqrt(x + 1) / 1        | ln(x + 0.4) - sqrt(x + 2) / 1.5
          sin(1 * x) + cos(x - 1)            | sin(1.3 * x) + cos(x - 0.8)
          ncdf(1 * x) - cbrt(1 + x)          | ncdf(0.5 * x) - cbrt(2 + x)
          (1 + x)^1.5                        | (0.5 + x)^1.8
          -abs(x - 1) + (x - 1)^2            | -abs(x - 1.2) + (x - 0.7)^2
          min(x, 1) * max(0.5, x)            | min(x, 1.4) * max(0.7, x)
          clamp(1 * x, 0.5, 2) + (1 - x)^3   | clamp(1.5 * x, 0.5, 2) + (0.8 - x)^3
          1e-9 * x                           | 3e-12 * x
          """)
  void theConstantsOfALawAreRecoveredThroughEveryFunction(String start, String law) {
    assertThat(fit(start, law, 30).formula().readable()).isEqualTo(law);
  }

  @Test
  void runningOutOfStepsIsReportedWithTheBestPointSeen() {
    ConstantFit cut = start("1 * exp(1 * x)", "3 * exp(-2 * x)");
    assertThat(cut.converge(2)).isFalse();
    assertThat(cut.rmse()).isLessThan(fit("1 * exp(1 * x)", "3 * exp(-2 * x)", 0).rmse());
  }

  @Test
  void aStartThatIsNotFiniteComesBackUnmoved() {
    ConstantFit fit = start("ln(x - 1)", "x");
    assertThat(fit.converge(30)).isFalse();
    assertThat(fit.formula()).hasToString("ln(x - 1)");
    assertThat(fit.rmse()).isInfinite();
  }

  @Test
  void noRandomFormulaGetsWorse() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      String start = RandomFormulas.next(random, 4).text();
      assertThat(fit(start, "sin(x)", 10).rmse())
          .isLessThanOrEqualTo(fit(start, "sin(x)", 0).rmse());
    }
  }

  @Test
  void byDifferencesTheZeroOfAMinimumStays() {
    double[] x = {-2, -1, 1, 2};
    ConstantFit fit =
        ConstantFit.byDifferences(
            Expression.parse("1 * min(x, 0)"),
            formula -> formula.evaluate(name -> x, x.length),
            new double[] {-4, -2, 2, 4});
    fit.converge(30);
    assertThat(fit.formula().readable()).isEqualTo("2 * min(x, 0)");
  }
}

package evovol.regress;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import evovol.params.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalBoundsTest {
  private static final List<String> NAMES = List.of("a", "b");

  /** The box has a from 0.8 to 3.2 and b from −1.2 to 1.2, and a formula may go from −3 to 4. */
  private static final IntervalBounds BOX =
      new IntervalBounds(
          new TrainingSet(NAMES, new double[][] {{1, 3}, {-1, 1}}, new double[] {0, 1}));

  @ParameterizedTest
  @CsvSource({
    "a * b / 1.3, true",
    "a * b, false",
    "1 / a, true",
    "0.001 / b, false",
    "0.001 / (a - 3.1), false",
    "0.001 / (a - 3.3), true",
    "0.001 * b^(-2), false",
    "sqrt(b^2), true",
    "sqrt(b), false",
    "ln(abs(b)), false",
    "sin(100 * a), true",
    "sin(1 / b), false",
    "exp(a) / 7, true",
    "exp(a) / 6, false"
  })
  void aFormulaIsBoundedIfItStaysNearTheTargetThroughoutTheBox(String formula, boolean bounded) {
    assertThat(BOX.bounds(Expression.parse(formula))).isEqualTo(bounded);
  }

  @Test
  void noFormulaForRoughDataHasAPoleBesideAnOutlier() {
    Random random = new Random(1);
    double[][] x = {random.doubles(150, 1, 3).toArray(), random.doubles(150, 1, 3).toArray()};
    double[] y = new double[150];
    Arrays.setAll(y, i -> x[0][i] + 0.5 * random.nextGaussian() + (i % 50 == 0 ? 3 : 0));
    RegressSettings settings =
        RegressSettings.of(
            Parameters.of("population=500", "generations=10", "runs=8", "holdout=0"), false);
    double[][] fresh = {
      random.doubles(100_000, 1, 3).toArray(), random.doubles(100_000, 1, 3).toArray()
    };

    List<Expression> front = Regressed.of(settings, new TrainingSet(NAMES, x, y)).front();

    assertThat(front).hasSizeGreaterThan(3);
    for (Expression formula : front) {
      double[] values = formula.evaluate(name -> fresh[NAMES.indexOf(name)], 100_000);
      assertThat(Arrays.stream(values).allMatch(value -> Math.abs(value) < 25))
          .as(formula.text())
          .isTrue();
    }
  }
}

package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class NormalEquationsTest {
  @Test
  void aLineHasTheTextbookCoefficientsAndVariances() {
    double[][] columns = {{1, 1, 1, 1, 1}, new double[5], {1, 2, 3, 4, 5}, {1, 0, 0, 0, 1 / 0.0}};
    assertThat(NormalEquations.regress(new double[] {2, 4, 5, 4, 5}, columns))
        .containsExactly(new double[] {2.2, 0, 0.6, 0}, within(1e-9));
    // 1/n + mean²/Sxx and 1/Sxx, with Sxx = 10.
    double[] variances = NormalEquations.of(columns).variances();
    assertThat(variances[0]).isCloseTo(1.1, within(1e-9));
    assertThat(variances[1]).isInfinite();
    assertThat(variances[2]).isCloseTo(0.1, within(1e-9));
  }

  /** With X'X = [[10, 8], [8, 10]] and X'y = (6, 4.5), a penalty of 2 gives (0.45, 0.075). */
  @Test
  void aPenaltyShrinksAsInRidgeRegression() {
    NormalEquations equations = new NormalEquations(new double[][] {{10}, {8, 10}}, 2);
    double[] products = {6, 4.5};
    assertThat(equations.solve(products))
        .containsExactly(new double[] {0.45, 0.075}, within(1e-12));
    assertThat(equations.explained(products)).isCloseTo(6 * 0.45 + 4.5 * 0.075, within(1e-12));
    // The inverse has 12/80 on its diagonal.
    assertThat(equations.freedoms()).containsExactly(new double[] {0.7, 0.7}, within(1e-12));
  }

  @Test
  void columnsOfAnyUnitAgreeWithCommonsMath() {
    Random random = new Random(1);
    double[][] columns = new double[7][];
    Arrays.setAll(columns, j -> random.doubles(30, 0, StrictMath.pow(10, j - 3)).toArray());
    double[] y = random.doubles(30).toArray();
    RealMatrix x = MatrixUtils.createRealMatrix(columns);
    RealMatrix inverse = new LUDecomposition(x.multiply(x.transpose())).getSolver().getInverse();
    double[] expected = inverse.operate(x.operate(y));
    double[] found = NormalEquations.regress(y, columns);
    double[] variances = NormalEquations.of(columns).variances();
    for (int j = 0; j < columns.length; j++) {
      assertThat(found[j] / expected[j]).isCloseTo(1, within(1e-9));
      assertThat(variances[j] / inverse.getEntry(j, j)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void dampingRisesUntilAnIndefiniteMatrixCanBeSolved() {
    // It must exceed 0.001, so it goes from 1e-6 by way of 1e-4 to 0.01.
    NormalEquations equations = NormalEquations.damped(new double[][] {{1}, {1.001, 1}}, 1e-6);
    assertThat(equations.solve(new double[] {2.011, 2.011}))
        .containsExactly(new double[] {1, 1}, within(1e-9));
  }
}

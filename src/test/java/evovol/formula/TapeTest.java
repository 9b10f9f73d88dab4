package evovol.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TapeTest {
  private static final double[] X = {0.3, 0.9, 1.7};

  @ParameterizedTest
  @MethodSource("evovol.formula.Op#builtIn")
  void everyFunctionsDerivativesMatchCentralDifferences(Op op) {
    List<Expression> arguments =
        List.of(
            Expression.parse("1.3 * x"), Expression.parse("0.4 + x / 2"), Expression.constant(2));
    Expression formula = new Expression.Call(op, arguments.subList(0, op.arity()));
    if (op == Op.CLAMP) {
      formula = arguments.get(0).clamped(0.5, 2);
    }
    Tape tape = new Tape(formula, name -> X, X.length);
    assertThat(tape.values(0)).isEqualTo(formula.evaluate(name -> X, X.length));
    double[][] jacobian = tape.jacobian(new double[] {1, 1, 1});
    assertThat(jacobian.length).isEqualTo(op.arity() == 2 ? 3 : 1);
    for (int j = 0; j < jacobian.length; j++) {
      double[] moved = tape.constants();
      moved[j] += 1e-6;
      double[] above = tape.formula(moved).evaluate(name -> X, X.length);
      moved[j] -= 2e-6;
      tape.evaluate(moved);
      for (int i = 0; i < X.length; i++) {
        assertThat(jacobian[j][i]).isCloseTo((above[i] - tape.values(0)[i]) / 2e-6, within(1e-7));
      }
    }
  }
}

package evovol.model.evolved;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.formula.Expression;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SumTest {
  /** With every input at 1, the sum is 1 − 2 + 3 − 4 + … */
  @ParameterizedTest
  @ValueSource(ints = {0, 2, 300, 302, 1000})
  void aSumOfAnyLengthCanBeReadBack(int count) {
    Map<Expression, Double> terms = new LinkedHashMap<>();
    for (int k = 1; k <= count; k++) {
      terms.put(Expression.variable("x" + k), k % 2 == 0 ? -1.0 * k : k);
    }
    Expression sum = new Sum(7, terms).withoutIntercept();

    Expression read = Expression.parse(sum.text());

    assertThat(read).isEqualTo(sum);
    assertThat(read.evaluate(name -> 1)).isEqualTo(-count / 2);
  }
}

package evovol.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimplifierTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x * 1 + 0 * y                | x
          x + x + 2 * x                | 4 * x
          x * y - y * x                | 0
          x * x * y / y                | x^2
          1 + 2 * (3 + 4 * x)          | 7 + 8 * x
          a + -2 * b                   | a - 2 * b
          -a + b                       | b - a
          ln(exp(x)) + sqrt(y^2)       | x + abs(y)
          cos(-x) * sqrt(4)            | cos(x) * 2
          x / 3                        | x / 3
          2 * (a + b + c)              | 2 * (a + b + c)
          x + 1e-300 * y               | x + 1e-300 * y
          1e-200 * (1e-200 * x)        | 1e-200 * (1e-200 * x)
          x + ln(-1)                   | x + ln(-1)
          x / 0 + 1                    | x / 0 + 1
          """)
  void algebraShortens(String formula, String expected) {
    assertThat(Simplifier.simplify(Expression.parse(formula)).text()).isEqualTo(expected);
  }

  @Test
  void theValueStaysAndTheSizeNeverGrows() {
    Random random = new Random(3);
    int shortened = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      Expression formula = RandomFormulas.next(random, 5);
      Expression simple = Simplifier.simplify(formula);
      assertThat(simple.size()).isLessThanOrEqualTo(formula.size());
      double[] row = random.doubles(4, -2, 2).toArray();
      if (formula.nodes().allMatch(node -> Math.abs(RandomFormulas.valueAt(node, row)) < 1e4)) {
        double expected = RandomFormulas.valueAt(formula, row);
        assertThat(RandomFormulas.valueAt(simple, row))
            .as("%s became %s", formula, simple)
            .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
        shortened += simple.size() < formula.size() ? 1 : 0;
      }
    }
    assertThat(shortened).isGreaterThan(2000);
  }
}

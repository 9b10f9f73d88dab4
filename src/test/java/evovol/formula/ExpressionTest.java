package evovol.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.error.BadInputException;
import java.lang.reflect.Field;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static double value(String formula) {
    return Expression.parse(formula).evaluate(name -> 3);
  }

  @Test
  void everyConstantOfOpIsListedAsBuiltIn() throws IllegalAccessException {
    for (Field constant : Op.class.getFields()) {
      if (constant.get(null) instanceof Op op) {
        assertThat(Op.builtIn()).contains(op);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * x         | 7
          10 - x - 2        | 5
          12 / x / 2        | 2
          -x^2              | -9
          2^x^2             | 512
          2^-1              | 0.5
          x - -x            | 6
          2e-5 / 1e-5       | 2
          cbrt(-8)          | -2
          clamp(x, 0, 1)    | 1
          clamp(x/0, 0, 1)  | Infinity
          max(x, 4) + .5    | 4.5
          """)
  void arithmeticIsOrdinary(String formula, double expected) {
    assertThat(value(formula)).isEqualTo(expected);
  }

  @Test
  void noBreakSpaceIsASpace() {
    assertThat(value("2\u00a0*\u00a0x")).isEqualTo(6);
  }

  @Test
  void noFunctionIsProtected() {
    assertThat(value("ln(-x)")).isNaN();
    assertThat(value("clamp(sqrt(-x), 0, 1)")).isNaN();
  }

  /** R 4.2: pnorm(c(1, -10)). */
  @Test
  void normalCdfAgreesWithRFarIntoTheTail() {
    assertThat(value("ncdf(1)")).isCloseTo(0.841344746068543, withinPercentage(1e-11));
    assertThat(value("ncdf(-10)")).isCloseTo(7.61985302416053e-24, withinPercentage(1e-10));
    assertThat(value("ncdf(1e300) + ncdf(-x/0)")).isEqualTo(1);
  }

  @Test
  void sizeCountsNodesAndALoneVariableHasDepthOne() {
    Expression formula = Expression.parse("b + ln(a) * b");
    assertThat(formula.size()).isEqualTo(6);
    assertThat(formula.depth()).isEqualTo(4);
    assertThat(formula.variables()).containsExactly("b", "a");
    assertThat(Expression.variable("a").depth()).isEqualTo(1);
  }

  @Test
  void printedTextReadsBackToTheSameBitsByRowAndByColumn() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      Expression formula =
          RandomFormulas.next(random, 5)
              .mapLeaves(
                  leaf ->
                      random.nextInt(5) > 0
                          ? leaf
                          : Expression.constant(
                              Math.scalb(random.nextGaussian(), random.nextInt(80) - 40)));
      double[] row = random.doubles(4, -2, 2).toArray();
      Double expected = RandomFormulas.valueAt(formula, row);
      Expression read = Expression.parse(formula.text());
      double[] column =
          read.evaluate(name -> new double[] {row[RandomFormulas.NAMES.indexOf(name)]}, 1);
      assertThat((Double) RandomFormulas.valueAt(read, row)).as("%s", formula).isEqualTo(expected);
      assertThat((Double) column[0]).as("%s", formula).isEqualTo(expected);
    }
  }

  @Test
  void readableTextHasFourDigits() {
    assertThat(Expression.parse("0.123456 * x - 1234567 / (y + 3.00001e-9)").readable())
        .isEqualTo("0.1235 * x - 1235000 / (y + 3e-9)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log(x)       | Did you mean ln?
          sqr(x)       | Did you mean sqrt?
          min(x)       | gives min 1 argument, but it takes 2
          (x + 1       | ends where it needs an operator or )
          bid ask      | 'ask' at character 5
          x + "bid     | opens a quote at character 5
          1e999 * x    | the number 1e999
          """)
  void aFaultIsNamed(String formula, String message) {
    assertThatThrownBy(() -> Expression.parse(formula))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"(", "-", "x+", "x^", "ln("})
  void depthIsLimitedBeforeTheStackIs(String repeated) {
    assertThatThrownBy(() -> Expression.parse(repeated.repeat(100_000) + "x"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("400 levels");
  }

  @Test
  void randomDamageGivesAFormulaOrAClearError() {
    Random random = new Random(2);
    String noise = "()\",^*/+-.e019 x\n\0%\uD83D";
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder(RandomFormulas.next(random, 4).text());
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), "" + noise.charAt(random.nextInt(noise.length())));
      try {
        Expression read = Expression.parse(text.toString());
        assertThat(Simplifier.simplify(read).size()).isLessThanOrEqualTo(read.size());
      } catch (BadInputException e) {
        assertThat(e.getMessage()).startsWith("The formula ").doesNotContain("\n");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 4500);
  }
}

package evovol.api;

import evovol.error.BadInputException;
import evovol.formula.Op;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of your own, for {@link SymbolicRegression#withFunctions}. It is immutable. Its code
 * must depend on its arguments alone, and give NaN outside its domain.
 *
 * <pre>{@code
 * CustomFunction atan =
 *     CustomFunction.of("atan", StrictMath::atan, x -> 1 / (1 + x * x))
 *         .spelt("np.arctan($1)", "atan($1)", "ATAN($1)", "\\arctan");
 * }</pre>
 */
public final class CustomFunction {
  private final Op op;

  private CustomFunction(Op op) {
    this.op = op;
    if (!op.symbol().matches("[A-Za-z]\\w*") || Op.of(op.symbol()).isPresent()) {
      throw new BadInputException(
          "A function cannot be named '%s'. Use a letter, then letters, digits or _, and no built-in name."
              .formatted(op.symbol()));
    }
  }

  /**
   * A function of one argument.
   *
   * @param derivative by which the constants inside a call are fitted
   * @throws BadInputException if the name is taken, or a formula could not hold it
   */
  public static CustomFunction of(
      String name, DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
    return new CustomFunction(Op.unary(name, value, (x, f) -> derivative.applyAsDouble(x)));
  }

  /**
   * A function of two arguments, with its derivative by each.
   *
   * @throws BadInputException if the name is taken, or a formula could not hold it
   */
  public static CustomFunction of(
      String name,
      DoubleBinaryOperator value,
      DoubleBinaryOperator byFirst,
      DoubleBinaryOperator bySecond) {
    return new CustomFunction(
        Op.binary(
            name,
            value,
            (x, y, f) -> byFirst.applyAsDouble(x, y),
            (x, y, f) -> bySecond.applyAsDouble(x, y)));
  }

  /**
   * The same function with its spellings for export. The first three are code, with $1 and $2 for
   * the arguments. An export to a language whose spelling is empty is refused.
   *
   * @param python for NumPy arrays, with NumPy as {@code np}
   * @param latex the function's name; if empty, its own name is set upright
   * @throws BadInputException if a spelling uses an argument that the function lacks
   */
  public CustomFunction spelt(String python, String r, String spreadsheet, String latex) {
    if (String.join(" ", python, r, spreadsheet)
        .matches("(?s).*\\$[" + (op.arity() + 1) + "-9].*")) {
      throw new BadInputException(
          "A spelling of %s uses an argument beyond $%s, its last.".formatted(op, op.arity()));
    }
    return new CustomFunction(op.spelt(python, r, spreadsheet, latex));
  }

  Op op() {
    return op;
  }
}

package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;

/**
 * The charge for all that makes a law more than a sum of plain terms. A plain term reads one column
 * through logs, means and lags, or takes its size or one side of it, and may set it against its own
 * past or against the level of volatility. There are few such terms, and each means the same in a
 * crisis as in a calm. There are far more products, curves and thresholds, here called bends. So
 * more of those fit by chance, and they can say anything beyond the values that they were fitted
 * to.
 */
final class Complexity {
  /** In bends: the charge for a sum within a term, and for a memory of a memory. */
  private static final double NESTING = 0.25;

  /**
   * That for a slight variant of a plain term: its root, a lag of over one row, or a ratio of two
   * levels that is not in a log. Each is one more try at fitting by chance.
   */
  private static final double VARIANT = 0.5;

  /** That for a function, such as a sine, that can stand in for many shapes. */
  private static final double WAVE = 2;

  /** A level that is remembered for over a quarter is as good as fixed when a crisis comes. */
  private static final double LONGEST_LEVEL = 63;

  /** A mean with a shorter memory is a lag in disguise, and needs a huge coefficient. */
  private static final double SHORTEST_MEAN = 1.3;

  private final LawTypes types;
  private final double bendPrice;

  Complexity(LawTypes types, double bendPrice) {
    this.types = types;
    this.bendPrice = bendPrice;
  }

  /** The share of the loss that a law must save to pay for its bends. */
  double ofLaw(Expression root) {
    return LawSyntax.summands(LawSyntax.mainSum(root)).stream()
        .mapToDouble(this::ofTerm)
        .reduce(0, Double::sum);
  }

  /** The same for a term or a part of one. Any fixed levels in it count as one bend more. */
  double ofTerm(Expression node) {
    return bendPrice * (bends(node) + (hasFixedLevel(node) ? 1 : 0));
  }

  private double bends(Expression node) {
    if (!(node instanceof Call call)) {
      return 0;
    }
    Expression first = call.argument(0);
    Expression last = call.argument(call.op().arity() - 1);
    if (call.op() == Op.LN && isRatioToOwnPast(first)) {
      return bends(first.argument(0)) + bends(first.argument(1));
    }
    if (call.op() == Op.LN && isFloorOfSignedSum(first)) {
      return bends(first.argument(0));
    }
    double own =
        switch (call.op().symbol()) {
          case "ln", "abs" -> 0;
          case "sqrt" -> types.degree(first) > 0 ? 0 : VARIANT;
          case "ema" -> LawSyntax.second(call) < SHORTEST_MEAN ? 1 : nesting(first);
          case "lag" -> nesting(first) + (LawSyntax.second(call) > 1 ? VARIANT : 0);
          case "+" -> NESTING;
          case "-" -> isAgainstOwnPast(call) ? 0 : 1;
          case "*" -> LawSyntax.isScaled(call) ? 0 : 1;
          case "/" -> !isOverLevel(call) ? 1 : types.sign(first) == Sign.POSITIVE ? VARIANT : 0;
          case "square" -> types.degree(first) == 1 ? 0 : 1;
          case "min", "max" -> isZero(last) || LawSyntax.isWeekday(first) ? 0 : 1;
          case "exp" -> 1;
          default -> WAVE;
        };
    return own + bends(first) + (call.op().arity() == 1 ? 0 : bends(last));
  }

  /** Whether it holds a fixed size of volatility, or of a rate's moves, and so changes shape. */
  private boolean hasFixedLevel(Expression node) {
    if (!(node instanceof Call call)) {
      return false;
    }
    Expression first = call.argument(0);
    Expression last = call.argument(call.op().arity() - 1);
    boolean own =
        switch (call.op().symbol()) {
          case "+", "min", "max" ->
              (first instanceof Constant || (last instanceof Constant && !isZero(last)))
                  && types.degree(call) > 0;
          case "-" -> types.degree(first) == LawInput.OWN_UNIT;
          case "/" -> LawSyntax.memory(last) > LONGEST_LEVEL && isOverLevel(call);
          case "ln" -> LawSyntax.isScaled(first) && types.degree(first) > 0;
          default -> false;
        };
    return own || hasFixedLevel(first) || (call.op().arity() > 1 && hasFixedLevel(last));
  }

  private static double nesting(Expression remembered) {
    return LawSyntax.memory(remembered) > 0 ? NESTING : 0;
  }

  private static boolean isRatioToOwnPast(Expression node) {
    return node.calls(Op.DIVIDE) && isAgainstOwnPast(node);
  }

  private static boolean isAgainstOwnPast(Expression node) {
    Expression past = node.argument(1);
    return LawSyntax.looksBack(past) && node.argument(0).equals(past.argument(0));
  }

  /** A log cannot do without such a floor. */
  private boolean isFloorOfSignedSum(Expression node) {
    return node.calls(Op.MAX) && types.sign(node.argument(0)) == Sign.ANY;
  }

  private boolean isOverLevel(Call quotient) {
    return types.degree(quotient.argument(1)) == 1 && types.degree(quotient) == 0;
  }

  private static boolean isZero(Expression node) {
    return node instanceof Constant constant && constant.value() == 0;
  }
}

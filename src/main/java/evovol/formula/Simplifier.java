package evovol.formula;

import static evovol.formula.Expression.call;

import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import java.util.List;

/**
 * Shortens a formula by algebra. Wherever every part of the original is finite the result has the
 * same value, but for rounding, and it never has more nodes. It may be finite in more places:
 * {@code x / x} becomes 1.
 */
public final class Simplifier {
  private Simplifier() {}

  public static Expression simplify(Expression expression) {
    if (!(expression instanceof Call original)) {
      return expression;
    }
    Expression[] arguments = new Expression[original.op().arity()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = simplify(original.argument(i));
    }
    return simplifyCall(new Call(original.op(), List.of(arguments)));
  }

  /** Simplifies at the root alone, for arguments that are as simple as they need be. */
  public static Expression simplifyCall(Expression expression) {
    if (!(expression instanceof Call call)) {
      return expression;
    }
    if (call.arguments().stream().allMatch(Constant.class::isInstance)) {
      double value = call.evaluate(name -> Double.NaN);
      return Double.isFinite(value) ? Expression.constant(value) : call;
    }
    return rewritten(call);
  }

  private static Expression rewritten(Call call) {
    Expression x = call.argument(0);
    return switch (call.op().symbol()) {
      case "+", "-", "neg" -> collected(call, call.size());
      // A product is left as it was written unless that saves a node: x / 3 reads better so.
      case "*", "/" -> collected(call, call.size() - 1);
      case "ln" -> is(x, Op.EXP) ? inner(x) : call;
      case "exp" -> is(x, Op.LN) ? inner(x) : call;
      case "sqrt" -> is(x, Op.SQUARE) ? absolute(inner(x)) : call;
      case "square" -> is(x, Op.SQRT) ? inner(x) : call(Op.SQUARE, unsigned(x));
      case "cos" -> call(Op.COS, unsigned(x));
      case "abs" -> absolute(x);
      case "min", "max" -> x.equals(call.argument(1)) ? x : call;
      case "^" -> call.argument(1) instanceof Constant c ? power(x, c.value()) : call;
      default -> call;
    };
  }

  /** The shortest form with like terms collected, if it has at most so many nodes. */
  private static Expression collected(Call call, int mostNodes) {
    Expression shortest = call;
    int limit = mostNodes;
    for (boolean multiplyOut : List.of(false, true)) {
      Expression candidate = LikeTerms.collect(call, multiplyOut).orElse(call);
      if (candidate.size() <= limit) {
        shortest = candidate;
        limit = candidate.size() - 1;
      }
    }
    return shortest;
  }

  private static Expression power(Expression base, double exponent) {
    if (exponent == 0) {
      return Expression.constant(1);
    }
    if (exponent == 1) {
      return base;
    }
    if (exponent == 2) {
      return call(Op.SQUARE, base);
    }
    return exponent == 0.5
        ? call(Op.SQRT, base)
        : call(Op.POWER, base, Expression.constant(exponent));
  }

  private static Expression absolute(Expression x) {
    boolean neverNegative =
        is(x, Op.SQUARE) || is(x, Op.SQRT) || is(x, Op.EXP) || is(x, Op.NORMAL_CDF);
    return neverNegative ? x : call(Op.ABS, unsigned(x));
  }

  /** The argument of an even function, without what only changes its sign. */
  private static Expression unsigned(Expression x) {
    return is(x, Op.NEGATE) || is(x, Op.ABS) ? unsigned(inner(x)) : x;
  }

  private static boolean is(Expression expression, Op op) {
    return expression instanceof Call call && call.op() == op;
  }

  private static Expression inner(Expression call) {
    return call.arguments().get(0);
  }
}

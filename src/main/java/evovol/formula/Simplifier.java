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
    return simplifyCall(expression.mapArguments(Simplifier::simplify));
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
      case "ln" -> x.calls(Op.EXP) ? x.argument(0) : call;
      case "exp" -> x.calls(Op.LN) ? x.argument(0) : call;
      case "sqrt" -> x.calls(Op.SQUARE) ? absolute(x.argument(0)) : call;
      case "square" -> x.calls(Op.SQRT) ? x.argument(0) : call(Op.SQUARE, unsigned(x));
      case "cos" -> call(Op.COS, unsigned(x));
      case "abs" -> absolute(x);
      case "min", "max" -> x.equals(call.argument(1)) ? x : call;
      case "^" -> call.argument(1) instanceof Constant c ? PowerProduct.raised(x, c.value()) : call;
      default -> call;
    };
  }

  /** The shortest form with like terms collected, if it has at most so many nodes. */
  private static Expression collected(Call call, int mostNodes) {
    Expression shortest = call;
    int limit = mostNodes;
    List<PowerProduct> written = LikeTerms.split(call, PowerProduct::keepingRoots);
    for (List<PowerProduct> terms :
        List.of(written, LikeTerms.multipliedOut(written, PowerProduct::keepingRoots))) {
      List<PowerProduct> collected = LikeTerms.collected(terms);
      Expression candidate = LikeTerms.sum(collected);
      if (candidate.size() <= limit
          && collected.stream().allMatch(term -> Double.isFinite(term.coefficient()))) {
        shortest = candidate;
        limit = candidate.size() - 1;
      }
    }
    return shortest;
  }

  private static Expression absolute(Expression x) {
    boolean neverNegative =
        x.calls(Op.SQUARE) || x.calls(Op.SQRT) || x.calls(Op.EXP) || x.calls(Op.NORMAL_CDF);
    return neverNegative ? x : call(Op.ABS, unsigned(x));
  }

  /** The argument of an even function, without what only changes its sign. */
  private static Expression unsigned(Expression x) {
    return x.calls(Op.NEGATE) || x.calls(Op.ABS) ? unsigned(x.argument(0)) : x;
  }
}

package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Expression.Variable;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.math3.util.FastMath;

/**
 * The types of a search's formulas. A node has a degree, the power of a volatility in its unit, and
 * a {@link Sign}. Only nodes of one degree are added or compared, and only those of degree 0 pass
 * through exp and its kin. So a variance is never added to a return.
 */
final class LawTypes {
  /** The degree of a formula that breaks a rule. */
  static final int ILL_TYPED = -100;

  private static final int HIGHEST_DEGREE = 2;

  /**
   * A terminal as the search sees it.
   *
   * @param scale its typical size, by which it has been divided
   */
  record Terminal(Variable name, LawInput input, Sign sign, double scale) {}

  /** Those of the problem's inputs, in order. */
  final List<Terminal> inputs = new ArrayList<>();

  final Terminal previous;
  private final Map<String, Terminal> byName = new HashMap<>();

  LawTypes(LawProblem problem) {
    for (int i = 0; i < problem.inputs().size(); i++) {
      int column = i;
      LawInput input = problem.inputs().get(i);
      inputs.add(
          terminal(new Variable(input.name()), input, problem, market -> market.columns()[column]));
    }
    previous = terminal(LawSyntax.PREVIOUS, problem.output(), problem, LawSeries::level);
  }

  /** The scale is the geometric mean if there is one, so that logs are centred on 0. */
  private Terminal terminal(
      Variable name, LawInput input, LawProblem problem, Function<LawSeries, double[]> column) {
    double least = Double.POSITIVE_INFINITY;
    double logs = 0;
    double sizes = 0;
    int nonZero = 0;
    for (LawSeries market : problem.markets()) {
      for (double value : column.apply(market)) {
        least = Math.min(least, value);
        logs += value > 0 ? FastMath.log(value) : 0;
        sizes += Math.abs(value);
        nonZero += value == 0 ? 0 : 1;
      }
    }
    double scale = nonZero == 0 ? 1 : least >= 0 ? StrictMath.exp(logs / nonZero) : sizes / nonZero;
    Terminal terminal = new Terminal(name, input, input.sign().weaker(Sign.ofLeast(least)), scale);
    byName.put(name.name(), terminal);
    return terminal;
  }

  Terminal terminal(Variable variable) {
    return Objects.requireNonNull(byName.get(variable.name()));
  }

  /**
   * Whether it may be a whole law. One that must be positive is a constant or an exp, whose
   * constant term carries the unit.
   */
  boolean admits(Expression root) {
    return degree(root) == 0
        && (previous.sign() == Sign.ANY || root instanceof Constant || root.calls(Op.EXP));
  }

  /** A constant has degree 0, but takes that of whatever it is added to or compared with. */
  int degree(Expression node) {
    if (!(node instanceof Call call)) {
      return node instanceof Variable variable ? terminal(variable).input().degree() : 0;
    }
    Expression first = call.argument(0);
    Expression last = call.argument(call.op().arity() - 1);
    int x = degree(first);
    int y = call.op().arity() == 1 ? x : degree(last);
    if (x == ILL_TYPED || y == ILL_TYPED || isConstant(call)) {
      return ILL_TYPED;
    }
    if (x == LawInput.OWN_UNIT || y == LawInput.OWN_UNIT) {
      if (LawSyntax.looksBack(call)) {
        return x;
      }
      return call.op() == comparison(first) && first.variables().equals(last.variables()) && x == y
          ? 0
          : ILL_TYPED;
    }
    int degree =
        switch (call.op().symbol()) {
          case "+", "-", "min", "max" ->
              first instanceof Constant ? y : x == y || last instanceof Constant ? x : ILL_TYPED;
          case "*" -> x + y;
          case "/" -> x - y;
          case "square" -> 2 * x;
          case "sqrt" -> x % 2 == 0 ? x / 2 : ILL_TYPED;
          case "abs" -> x;
          case "ema", "lag" -> LawSyntax.hasPast(first) ? x : ILL_TYPED;
          case "ln" -> 0;
          default -> x == 0 ? 0 : ILL_TYPED;
        };
    return degree >= 0 && degree <= HIGHEST_DEGREE ? degree : ILL_TYPED;
  }

  /** A function of constants alone, x / x and x − x are no more than a number. */
  private static boolean isConstant(Call call) {
    boolean cancels = call.op() == Op.DIVIDE || call.op() == Op.SUBTRACT;
    Expression last = call.argument(call.op().arity() - 1);
    return (call.argument(0) instanceof Constant && last instanceof Constant)
        || (cancels && call.argument(0).equals(last));
  }

  /** How a value is set against another of its unit: by their ratio, if it is positive. */
  Op comparison(Expression node) {
    return sign(node) == Sign.POSITIVE ? Op.DIVIDE : Op.SUBTRACT;
  }

  Sign sign(Expression node) {
    if (!(node instanceof Call call)) {
      return node instanceof Constant constant
          ? Sign.ofLeast(constant.value())
          : terminal((Variable) node).sign();
    }
    Sign x = sign(call.argument(0));
    Sign y = call.op().arity() == 1 ? x : sign(call.argument(1));
    return switch (call.op().symbol()) {
      case "+" -> x.weaker(y) == Sign.ANY ? Sign.ANY : x.stronger(y);
      case "*", "/", "min" -> x.weaker(y);
      case "max" -> x.stronger(y);
      case "abs", "square", "sqrt" -> x.stronger(Sign.NOT_NEGATIVE);
      case "exp", "ncdf" -> Sign.POSITIVE;
      case "ema", "lag", "cbrt" -> x;
      default -> Sign.ANY;
    };
  }

  /** The sign that a function's argument must have for its value to be finite. */
  static Sign domain(Op op, int argument) {
    if (op == Op.LN || (op == Op.DIVIDE && argument == 1)) {
      return Sign.POSITIVE;
    }
    return op == Op.SQRT ? Sign.NOT_NEGATIVE : Sign.ANY;
  }
}

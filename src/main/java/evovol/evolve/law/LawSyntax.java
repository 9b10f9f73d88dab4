package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Expression.Variable;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a law adds to an {@link Expression}: the functions of time, and sums of scaled terms. */
public final class LawSyntax {
  /** ema(x, n). Like lag, it has no value on one row alone: {@link LawValues} works both out. */
  public static final Op EMA = Op.unevaluated("ema", 2);

  /** lag(x, n), for a whole number n. */
  public static final Op LAG = Op.unevaluated("lag", 2);

  /** The law's own value on the row before. */
  public static final Variable PREVIOUS = new Variable("previous");

  /** The day of the week, from Monday's 1. */
  public static final Expression WEEKDAY =
      Expression.call(Op.unevaluated("weekday", 1), new Variable("date"));

  private static final Variable WEEKDAY_TERMINAL = new Variable(WEEKDAY.text());

  private LawSyntax() {}

  /** Whether it is a call of ema or lag. */
  static boolean looksBack(Expression node) {
    return node.calls(EMA) || node.calls(LAG);
  }

  /** Whether it holds previous. */
  static boolean isRecurrent(Expression node) {
    if (node instanceof Call call) {
      return isRecurrent(call.argument(0))
          || (call.op().arity() > 1 && isRecurrent(call.argument(1)));
    }
    return node instanceof Variable variable && variable.name().equals(PREVIOUS.name());
  }

  /**
   * Whether an ema or a lag may take it. Previous may not, which keeps a law to one feedback. Nor
   * may the weekday, whose past tells only of the holes in a file.
   */
  static boolean hasPast(Expression node) {
    if (node instanceof Call call) {
      return hasPast(call.argument(0)) && (call.op().arity() == 1 || hasPast(call.argument(1)));
    }
    return !isRecurrent(node) && !isWeekday(node);
  }

  static boolean isWeekday(Expression node) {
    return node.equals(WEEKDAY_TERMINAL);
  }

  /** Whether it is a constant times something. */
  static boolean isScaled(Expression node) {
    return node.calls(Op.MULTIPLY) && node.argument(0) instanceof Constant;
  }

  /** The value of a constant, or the coefficient of a scaled term. */
  static Constant coefficient(Expression term) {
    return (Constant) (term instanceof Call call ? call.argument(0) : term);
  }

  /** A term's coefficient, which is 1 if it has none. */
  static double factor(Expression term) {
    return isScaled(term) ? coefficient(term).value() : 1;
  }

  /** A term without its coefficient. */
  static Expression unscaled(Expression term) {
    return isScaled(term) ? term.argument(1) : term;
  }

  /** The second argument of a call, where that is a constant. */
  static double second(Expression call) {
    return ((Constant) call.argument(1)).value();
  }

  static Expression scaled(double coefficient, Expression term) {
    return Expression.call(Op.MULTIPLY, new Constant(coefficient), term);
  }

  static Expression with(Op op, Expression x, double second) {
    return Expression.call(op, x, new Constant(second));
  }

  /** The most rows by which a formula lags any of its terminals. */
  static double reach(Expression node) {
    return rowsBack(node, call -> call.calls(LAG));
  }

  /** The rows over which a formula looks back, along its longest chain of means and lags. */
  static double memory(Expression node) {
    return rowsBack(node, LawSyntax::looksBack);
  }

  private static double rowsBack(Expression node, Predicate<Expression> counted) {
    double rows = 0;
    for (Expression argument : node.arguments()) {
      rows = Math.max(rows, rowsBack(argument, counted));
    }
    return rows + (counted.test(node) ? second(node) : 0);
  }

  /** One lag, even if x is itself a lag. */
  static Expression lag(Expression x, double rows) {
    return x.calls(LAG) ? with(LAG, x.argument(0), rows + second(x)) : with(LAG, x, rows);
  }

  /** A law, or what is inside its outermost exp. */
  static Expression mainSum(Expression root) {
    return root.calls(Op.EXP) ? root.argument(0) : root;
  }

  /** Whether a law has at most one term beside its constant. */
  static boolean hasOneTerm(Expression root) {
    return summands(mainSum(root)).stream().filter(term -> !(term instanceof Constant)).count() < 2;
  }

  static List<Expression> summands(Expression sum) {
    List<Expression> terms = new ArrayList<>();
    addSummands(sum, terms);
    return terms;
  }

  private static void addSummands(Expression sum, List<Expression> terms) {
    if (sum.calls(Op.ADD)) {
      sum.arguments().forEach(part -> addSummands(part, terms));
    } else {
      terms.add(sum);
    }
  }

  static Expression sum(List<Expression> terms) {
    Expression sum = terms.get(0);
    for (int i = 1; i < terms.size(); i++) {
      sum = Expression.call(Op.ADD, sum, terms.get(i));
    }
    return sum;
  }

  /** A formula with this very node, wherever it stands, replaced. */
  @SuppressWarnings("ReferenceEquality")
  static Expression replace(Expression formula, Expression node, Expression replacement) {
    if (formula == node) {
      return replacement;
    }
    return formula.mapArguments(argument -> replace(argument, node, replacement));
  }
}

package evovol.evolve.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.evolve.TrainingSet;
import evovol.evolve.regress.Front.Scored;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import java.util.List;
import java.util.function.Predicate;

/**
 * Does for a formula what evolution is slow at: fits its constants, tries a coefficient wherever
 * one might be missing, and then rounds away those that turn out not to be needed.
 */
final class Polisher {
  private static final int STEPS = 15;
  private static final double NEAR = 0.1;

  private final TrainingSet data;
  private final Vocabulary vocabulary;
  private final Front judge;

  Polisher(TrainingSet data, Vocabulary vocabulary) {
    this.data = data;
    this.vocabulary = vocabulary;
    judge = new Front(data);
  }

  /** The formula with its constants fitted, as it is and with further coefficients. */
  List<Scored> variants(Expression formula) {
    Expression simple = vocabulary.simplified(formula);
    Scored fitted = rounded(fitted(simple));
    Expression wider = withCoefficients(fitted.formula());
    return wider.equals(fitted.formula())
        ? List.of(fitted)
        : List.of(fitted, rounded(fitted(wider)));
  }

  private Scored fitted(Expression formula) {
    Expression moved = ConstantFit.of(formula, data::column, data.target(), STEPS).expression();
    return judge.score(vocabulary.simplified(moved));
  }

  /**
   * Rounds the constants that are near whole numbers, all at once and then one by one, wherever the
   * criterion is no worse for it.
   */
  private Scored rounded(Scored start) {
    Scored best = rounded(start, constant -> true);
    for (Expression node : best.formula().nodes().filter(Constant.class::isInstance).toList()) {
      best = rounded(best, node::equals);
    }
    return best;
  }

  private Scored rounded(Scored start, Predicate<Constant> which) {
    Expression tried =
        start
            .formula()
            .mapLeaves(
                leaf -> leaf instanceof Constant c && which.test(c) ? nearestWhole(c) : leaf);
    if (tried.equals(start.formula())) {
      return start;
    }
    Scored point = judge.score(vocabulary.simplified(tried));
    return judge.criterion(point) <= judge.criterion(start) && Double.isFinite(point.rmse())
        ? point
        : start;
  }

  private static Expression nearestWhole(Constant constant) {
    double whole = Math.rint(constant.value());
    return Math.abs(whole - constant.value()) < NEAR ? constant(whole) : constant;
  }

  /** The same values, with a factor of 1 on each term of a sum, each angle and each exponent. */
  private static Expression withCoefficients(Expression formula) {
    if (!(formula instanceof Call call)) {
      return formula;
    }
    boolean scales =
        switch (call.op().symbol()) {
          case "+", "-", "exp", "sin", "cos", "ncdf", "tanh" -> true;
          default -> false;
        };
    return call(
        call.op(),
        call.arguments().stream()
            .map(
                x ->
                    scales && !hasCoefficient(x)
                        ? call(Op.MULTIPLY, constant(1), withCoefficients(x))
                        : withCoefficients(x))
            .toArray(Expression[]::new));
  }

  private static boolean hasCoefficient(Expression formula) {
    if (!(formula instanceof Call call)) {
      return formula instanceof Constant;
    }
    return switch (call.op().symbol()) {
      case "+", "-" -> true;
      case "*", "/", "neg" -> call.arguments().stream().anyMatch(Polisher::hasCoefficient);
      default -> false;
    };
  }
}

package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import evovol.formula.Tape;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A place in a fitted formula where a term t can come in, with a new constant c: the node n becomes
 * n + c·t, or n·(1 + c·t).
 *
 * @param sensitivity scale × ∂formula/∂c on each row, for t = 1. For any other t it is multiplied
 *     by t
 */
record InsertionPoint(int node, boolean multiplies, double[] sensitivity) {
  /** One insertion point for each sum, factor and argument, and one for each term. */
  static List<InsertionPoint> all(ConstantFit fit, Workspace space) {
    Tape tape = fit.tape();
    tape.differentiate(space.scale, true);
    List<InsertionPoint> points = new ArrayList<>();
    for (int node = 0; node < tape.size(); node++) {
      Op own = tape.node(node) instanceof Call call ? call.op() : null;
      Op above = node == 0 ? null : ((Call) tape.node(tape.parent(node))).op();
      if (node > 0 && tape.node(node) instanceof Constant) {
        continue;
      }
      boolean inProduct = above == Op.MULTIPLY || above == Op.DIVIDE || above == Op.NEGATE;
      boolean raised = above == Op.SQUARE || above == Op.SQRT || above == Op.POWER;
      if (above != Op.ADD && !(inProduct && own == Op.MULTIPLY && node == tape.parent(node) + 1)) {
        points.add(new InsertionPoint(node, false, tape.slope(node).clone()));
      }
      if (!inProduct && !raised && !(above == Op.ADD && own == Op.ADD)) {
        points.add(
            new InsertionPoint(
                node, true, MathArrays.ebeMultiply(tape.slope(node), tape.values(node))));
      }
    }
    points.removeIf(point -> !Double.isFinite(Vectors.squares(point.sensitivity())));
    return points;
  }

  /**
   * The ways to bring the term in. Each starts with c = 0, and so with the formula's own values. A
   * factor 1 + c·t and a divisor 1 − c·t are alike at first, so both are given.
   */
  List<Expression> filled(Expression formula, Expression term, Vocabulary vocabulary) {
    Expression added = call(Op.MULTIPLY, constant(0), term);
    if (!multiplies) {
      return List.of(NormalForm.replaced(formula, node, n -> call(Op.ADD, n, added)));
    }
    Expression factor = call(Op.ADD, constant(1), added);
    return Stream.of(Op.MULTIPLY, Op.DIVIDE)
        .filter(vocabulary::has)
        .map(op -> NormalForm.replaced(formula, node, n -> call(op, n, factor)))
        .toList();
  }
}

package evovol.regress;

import static evovol.formula.Expression.call;

import evovol.evolve.SearchSettings.Trees;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import evovol.formula.Simplifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a formula may be made of. Beside the chosen functions it may use those of a + b·tree, and
 * whole powers, which are short for products.
 */
final class Vocabulary {
  private static final int HIGHEST_SPELT_OUT = 8;

  final Trees trees;
  private final Set<Op> ops =
      new HashSet<>(List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.NEGATE, Op.SQUARE));

  Vocabulary(Trees trees) {
    this.trees = trees;
    ops.addAll(trees.functions());
    for (Expression node : trees.seeds().stream().flatMap(Expression::nodes).toList()) {
      if (node instanceof Call call && !isWholePower(call)) {
        ops.add(call.op());
      }
    }
  }

  boolean has(Op op) {
    return ops.contains(op);
  }

  /** The chosen ones, but for those that a product can write. */
  List<Op> functionsOfOneArgument() {
    return trees.functions().stream()
        .filter(op -> op.arity() == 1 && op != Op.SQUARE && op != Op.NEGATE)
        .toList();
  }

  /** Whether it keeps to the functions, the size and the depth. */
  boolean permits(Expression formula) {
    return trees.fits(formula) && allows(formula);
  }

  /** The formula simplified, unless that would bring in a function that was not chosen. */
  Expression simplified(Expression formula) {
    Expression simple = Simplifier.simplify(formula);
    return allows(simple) ? simple : formula;
  }

  boolean allows(Expression formula) {
    for (Expression argument : formula.arguments()) {
      if (!allows(argument)) {
        return false;
      }
    }
    return !(formula instanceof Call call) || has(call.op()) || isWholePower(call);
  }

  /** Whole powers as products, so that breeding cannot turn them into any other powers. */
  static Expression speltOut(Expression formula) {
    Expression inner = formula.mapArguments(Vocabulary::speltOut);
    return isWholePower(inner)
            && inner.argument(1) instanceof Constant power
            && power.value() <= HIGHEST_SPELT_OUT
        ? product(inner.argument(0), (int) power.value())
        : inner;
  }

  private static Expression product(Expression base, int power) {
    if (power == 1) {
      return base;
    }
    return power % 2 == 0
        ? call(Op.SQUARE, product(base, power / 2))
        : call(Op.MULTIPLY, base, product(base, power - 1));
  }

  private static boolean isWholePower(Expression node) {
    return node.calls(Op.POWER)
        && node.argument(1) instanceof Constant power
        && power.value() >= 1
        && power.value() % 1 == 0;
  }
}

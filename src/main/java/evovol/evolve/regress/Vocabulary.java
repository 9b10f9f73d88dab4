package evovol.evolve.regress;

import static evovol.formula.Expression.call;

import evovol.evolve.SearchSettings;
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

  private final SearchSettings settings;
  private final Set<Op> ops =
      new HashSet<>(List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.NEGATE, Op.SQUARE));

  Vocabulary(SearchSettings settings) {
    this.settings = settings;
    ops.addAll(settings.functions());
    for (Expression seed : settings.seeds()) {
      seed.nodes()
          .filter(node -> !isWholePower(node))
          .forEach(
              node -> {
                if (node instanceof Call call) {
                  ops.add(call.op());
                }
              });
    }
  }

  boolean fits(Expression formula) {
    return formula.size() <= settings.maxSize() && formula.depth() <= settings.maxDepth();
  }

  /** The formula simplified, unless that would bring in a function that was not chosen. */
  Expression simplified(Expression formula) {
    Expression simple = Simplifier.simplify(formula);
    return allows(simple) ? simple : formula;
  }

  boolean allows(Expression formula) {
    return formula
        .nodes()
        .allMatch(
            node -> !(node instanceof Call call) || ops.contains(call.op()) || isWholePower(call));
  }

  /** Whole powers as products, so that breeding cannot turn them into any other powers. */
  static Expression speltOut(Expression formula) {
    if (!(formula instanceof Call call)) {
      return formula;
    }
    Expression[] arguments =
        call.arguments().stream().map(Vocabulary::speltOut).toArray(Expression[]::new);
    return isWholePower(call)
            && arguments[1] instanceof Constant power
            && power.value() <= HIGHEST_SPELT_OUT
        ? product(arguments[0], (int) power.value())
        : call(call.op(), arguments);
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
    return node instanceof Call call
        && call.op() == Op.POWER
        && call.argument(1) instanceof Constant power
        && power.value() >= 1
        && power.value() % 1 == 0;
  }
}

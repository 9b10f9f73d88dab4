package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.LikeTerms;
import evovol.formula.Op;
import evovol.formula.PowerProduct;
import evovol.formula.Simplifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Writes a formula as a sum of {@link PowerProduct}s, and likewise each sum and argument inside it.
 * In c·(a·x + b·y) one constant is redundant, so a sum that is a factor is divided by one of its
 * coefficients, and the product takes it up.
 */
final class NormalForm {
  private static final double FAR_LARGER = 100;

  private NormalForm() {}

  /** With as few constants as will give the same values. */
  static Expression compact(Expression formula) {
    return LikeTerms.sum(terms(formula));
  }

  /**
   * A compact formula with a coefficient written out wherever one could be fitted: on each term,
   * each angle and each exponent.
   */
  static Expression widened(Expression formula) {
    return widened(formula, false);
  }

  private static Expression widened(Expression formula, boolean isFactor) {
    List<Expression> written = new ArrayList<>();
    boolean anchored = !isFactor;
    for (PowerProduct term : LikeTerms.split(formula)) {
      boolean anchor = !anchored && Math.abs(term.coefficient()) == 1 && !term.powers().isEmpty();
      anchored |= anchor;
      Map<Expression, Double> wide = new LinkedHashMap<>();
      term.powers().forEach((base, power) -> wide.merge(widenedBase(base), power, Double::sum));
      written.add(new PowerProduct(term.coefficient(), wide).formula(!anchor));
    }
    return written.stream().reduce((a, b) -> call(Op.ADD, a, b)).orElseThrow();
  }

  private static Expression widenedBase(Expression base) {
    return base.isSum()
        ? widened(base, true)
        : base.mapArguments(x -> widened(x, base.calls(Op.LN)));
  }

  /** The same for a tree that is about to get a coefficient from its caller. */
  static Expression widenedInside(Expression tree) {
    return widened(compact(tree), true);
  }

  /** The terms in normal form, with like terms collected. */
  private static List<PowerProduct> terms(Expression formula) {
    List<PowerProduct> terms = LikeTerms.split(formula).stream().map(NormalForm::normal).toList();
    return LikeTerms.collected(LikeTerms.multipliedOut(terms, PowerProduct::of));
  }

  private static PowerProduct normal(PowerProduct written) {
    PowerProduct term = PowerProduct.ONE.withCoefficient(written.coefficient());
    for (Map.Entry<Expression, Double> factor : written.powers().entrySet()) {
      Expression base = factor.getKey();
      double power = factor.getValue();
      if (base.isSum()) {
        List<PowerProduct> parts = terms(base);
        boolean flips = power % 1 == 0 && parts.stream().allMatch(part -> part.coefficient() < 0);
        double divisor = flips ? -divisor(parts) : divisor(parts);
        base =
            LikeTerms.sum(
                parts.stream().map(x -> x.withCoefficient(x.coefficient() / divisor)).toList());
        term = term.times(StrictMath.pow(divisor, power));
      } else {
        base = Simplifier.simplifyCall(base.mapArguments(NormalForm::compact));
      }
      term = term.times(base, power);
    }
    return term;
  }

  /**
   * The size of coefficient that most terms share, constants aside; on a tie, 1 or the first. A
   * term with no coefficient can vanish only as the others grow without end, so a far larger one
   * wins.
   */
  private static double divisor(List<PowerProduct> terms) {
    Map<Double, Integer> counts = new LinkedHashMap<>(Map.of(1.0, 0));
    for (PowerProduct term : terms) {
      if (!term.powers().isEmpty()) {
        counts.merge(Math.abs(term.coefficient()), 1, Integer::sum);
      }
    }
    double shared = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    double largest = Collections.max(counts.keySet());
    return largest > FAR_LARGER * shared ? largest : shared;
  }

  /**
   * A sine or cosine with the constant in its angle rounded to a multiple of π/2, and so removed.
   */
  static Expression withoutPhase(Expression wave) {

    Expression angle = constant(0);
    double phase = 0;
    for (PowerProduct term : LikeTerms.split(wave.argument(0))) {
      if (term.powers().isEmpty()) {
        phase += term.coefficient();
      } else {
        angle = call(Op.ADD, angle, term.formula());
      }
    }
    // sin(a + k·π/2) is sin a, cos a, −sin a and −cos a in turn, and cos is a quarter turn ahead.
    int turns = Math.floorMod(Math.round(phase / (Math.PI / 2)) + (wave.calls(Op.COS) ? 1 : 0), 4);
    Expression shifted = call(turns % 2 == 0 ? Op.SIN : Op.COS, angle);
    return turns < 2 ? shifted : call(Op.NEGATE, shifted);
  }

  /** The formula with the node at a place in prefix order replaced. */
  static Expression replaced(Expression formula, int node, UnaryOperator<Expression> change) {
    if (node == 0) {
      return change.apply(formula);
    }
    List<Expression> arguments = new ArrayList<>();
    int start = 1;
    for (Expression argument : formula.arguments()) {
      int end = start + argument.size();
      arguments.add(
          node >= start && node < end ? replaced(argument, node - start, change) : argument);
      start = end;
    }
    return new Call(((Call) formula).op(), arguments);
  }
}

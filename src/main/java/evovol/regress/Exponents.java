package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;
import static java.util.Objects.requireNonNull;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.LikeTerms;
import evovol.formula.Op;
import evovol.formula.PowerProduct;
import evovol.formula.Tape;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the powers in products. A product of positive factors is written as exp(Σ p·ln u), in which
 * the powers p are constants like any others. They are fitted, and then rounded to halves a few at
 * a time, nearest first, with the rest refitted in between.
 */
final class Exponents {
  /** ln|u|, and with it {@link #ANTILOG}. They mark the powers, and never reach a result. */
  static final Op LOG = Op.unary("log_abs", x -> StrictMath.log(Math.abs(x)), (x, f) -> 1 / x);

  static final Op ANTILOG = Op.unary("antilog", StrictMath::exp, (x, f) -> f);

  /** With more inputs than this, a product is offered only those that it has already. */
  static final int MOST_INPUTS = 12;

  private static final int MOST_CONSTANTS = 48;
  private static final int FIRST_STEPS = 40;
  private static final int LATER_STEPS = 4;
  private static final double HIGHEST = 12;

  /** A power this near to its rounding is rounded at once. */
  private static final double NEAR_ENOUGH = 0.03;

  private final Workspace space;
  private final List<Expression> inputs;

  Exponents(Workspace space) {
    this.space = space;
    List<Expression> positive = space.positiveInputs();
    inputs = positive.size() <= MOST_INPUTS ? positive : List.of();
  }

  /**
   * The formula with the powers of all its products fitted afresh; empty if that is not to be had.
   */
  Optional<Expression> refitted(Expression formula) {
    if (inputs.isEmpty()) {
      return Optional.empty();
    }
    ConstantFit fit = space.fit(freed(formula, false));
    int constants = fit.constants().length;
    if (constants > Math.min(MOST_CONSTANTS, space.rows() / 2)) {
      return Optional.empty();
    }
    double before = fit.rmse();
    return fit.descend(FIRST_STEPS).rmse() < 0.8 * before
        ? Optional.of(products(rounded(fit, space.vocabulary)))
        : Optional.empty();
  }

  /** In a sum that is a factor, the first term keeps its powers: the product around it has them. */
  private Expression freed(Expression formula, boolean isFactor) {
    List<Expression> terms = new ArrayList<>();
    for (PowerProduct term : LikeTerms.split(formula)) {
      boolean anchor = isFactor && terms.isEmpty();
      Map<Expression, Double> kept = new LinkedHashMap<>();
      Map<Expression, Double> loose = new LinkedHashMap<>();
      if (!anchor) {
        inputs.forEach(input -> loose.put(input, 0.0));
      }
      term.powers()
          .forEach(
              (base, power) -> {
                Expression inner =
                    base.isSum() ? freed(base, true) : base.mapArguments(this::freedArgument);
                boolean positive = !anchor && Vectors.allPositive(space.data.evaluate(base));
                (positive ? loose : kept).put(inner, power);
              });
      if (!loose.isEmpty()) {
        kept.put(call(ANTILOG, logarithms(loose)), 1.0);
      }
      terms.add(new PowerProduct(term.coefficient(), kept).formula(!anchor));
    }
    return terms.stream().reduce((a, b) -> call(Op.ADD, a, b)).orElseThrow();
  }

  /** Only a lone product is freed inside a function. Sums there are mostly of like quantities. */
  private Expression freedArgument(Expression argument) {
    return argument.isSum() || argument.size() == 1 ? argument : freed(argument, false);
  }

  /** Σ power·ln|base|, for one base or more. */
  static Expression logarithms(Map<Expression, Double> powers) {
    return powers.entrySet().stream()
        .map(entry -> call(Op.MULTIPLY, constant(entry.getValue()), call(LOG, entry.getKey())))
        .reduce((a, b) -> call(Op.ADD, a, b))
        .orElseThrow();
  }

  /** Rounds every constant that multiplies a {@link #LOG}. */
  static Expression rounded(ConstantFit fit, Vocabulary vocabulary) {
    Tape tape = fit.tape();
    Map<Integer, Double> grids = new LinkedHashMap<>();
    for (int j = 0; j < fit.constants().length; j++) {
      int next = tape.nodeOfConstant(j) + 1;
      if (next < tape.size() && tape.node(next).calls(LOG)) {
        // A base that changes sign can take only whole powers.
        boolean roots = vocabulary.has(Op.SQRT) && oneSigned(tape.values(next + 1));
        grids.put(j, roots ? 0.5 : 1);
      }
    }
    BitSet held = new BitSet();
    while (!grids.isEmpty()) {
      double[] powers = fit.constants();
      Map<Integer, Double> misses = new LinkedHashMap<>();
      grids.forEach((j, grid) -> misses.put(j, Math.abs(powers[j] - nearest(powers[j], grid))));
      double[] sorted = misses.values().stream().mapToDouble(miss -> miss).sorted().toArray();
      double limit = Math.max(NEAR_ENOUGH, sorted[sorted.length / 4]);
      misses.forEach(
          (j, miss) -> {
            if (miss <= limit) {
              powers[j] = nearest(powers[j], requireNonNull(grids.remove(j)));
              held.set(j);
            }
          });
      fit.moveTo(powers);
      fit.descend(LATER_STEPS, held);
    }
    return fit.formula();
  }

  /** A half counts only from 0.15 away, as whole powers are the more common. */
  private static double nearest(double power, double grid) {
    double bounded = Math.max(-HIGHEST, Math.min(power, HIGHEST));
    double half = Math.floor(bounded) + 0.5;
    return grid < 1 && Math.abs(bounded - half) < 0.15 ? half : Math.rint(bounded);
  }

  private static boolean oneSigned(double[] values) {
    return Arrays.stream(values).allMatch(value -> value * values[0] > 0);
  }

  /** The formula with each {@link #ANTILOG} of rounded powers written as a product again. */
  Expression products(Expression formula) {
    if (!formula.calls(ANTILOG)) {
      return formula.mapArguments(this::products);
    }
    PowerProduct product = PowerProduct.ONE;
    for (PowerProduct term : LikeTerms.split(formula.argument(0))) {
      if (term.powers().isEmpty()) {
        product = product.times(StrictMath.exp(term.coefficient()));
      } else if (term.coefficient() != 0) {
        Expression base = products(term.powers().keySet().iterator().next().argument(0));
        boolean negative = Arrays.stream(space.data.evaluate(base)).allMatch(value -> value < 0);
        product =
            product.times(
                negative ? NormalForm.compact(call(Op.NEGATE, base)) : base, term.coefficient());
      }
    }
    return product.formula();
  }
}

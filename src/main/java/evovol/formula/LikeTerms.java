package evovol.formula;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Arithmetic as Σ coefficient · Π factor^power, in which like terms and like factors merge. */
final class LikeTerms {
  /** Past this a power is left as a factor, so nested squares cannot overflow the count. */
  private static final int HIGHEST_POWER = 64;

  /** Each product, as its factors' powers, with its coefficient. No factors is the constant. */
  private final Map<Map<Expression, Integer>, Double> coefficients = new LinkedHashMap<>();

  private final boolean multiplyOut;
  private boolean outOfRange;

  private LikeTerms(boolean multiplyOut) {
    this.multiplyOut = multiplyOut;
  }

  /**
   * Empty when a merged constant would overflow or underflow.
   *
   * @param multiplyOut whether 2 * (a + b) becomes 2 * a + 2 * b
   */
  static Optional<Expression> collect(Expression expression, boolean multiplyOut) {
    LikeTerms terms = new LikeTerms(multiplyOut);
    terms.add(expression, 1);
    return terms.outOfRange ? Optional.empty() : Optional.of(terms.sum());
  }

  private void add(Expression expression, double scale) {
    if (expression instanceof Call call && isSum(call)) {
      add(call.argument(0), call.op() == Op.NEGATE ? -scale : scale);
      if (call.op() != Op.NEGATE) {
        add(call.argument(1), call.op() == Op.ADD ? scale : -scale);
      }
      return;
    }
    Map<Expression, Integer> powers = new LinkedHashMap<>();
    double coefficient = times(scale, gather(expression, 1, powers));
    powers.values().removeIf(power -> power == 0);
    if (multiplyOut && powers.size() == 1 && powers.containsValue(1)) {
      Expression only = powers.keySet().iterator().next();
      if (only instanceof Call call && isSum(call)) {
        add(only, coefficient);
        return;
      }
    }
    outOfRange |= !Double.isFinite(coefficients.merge(powers, coefficient, Double::sum));
  }

  private static boolean isSum(Call call) {
    return call.op() == Op.ADD || call.op() == Op.SUBTRACT || call.op() == Op.NEGATE;
  }

  /** Counts the factors of expression^power, and returns the product of its constants. */
  private double gather(Expression expression, int power, Map<Expression, Integer> powers) {
    if (expression instanceof Constant constant) {
      double value = StrictMath.pow(constant.value(), power);
      outOfRange |= constant.value() != 0 && Math.abs(value) < Double.MIN_NORMAL;
      return value;
    }
    if (expression instanceof Call call && Math.abs(power) < HIGHEST_POWER) {
      Expression x = call.argument(0);
      if (call.op() == Op.MULTIPLY || call.op() == Op.DIVIDE) {
        int second = call.op() == Op.MULTIPLY ? power : -power;
        return times(gather(x, power, powers), gather(call.argument(1), second, powers));
      }
      if (call.op() == Op.SQUARE) {
        return gather(x, 2 * power, powers);
      }
      if (call.op() == Op.NEGATE) {
        return gather(x, power, powers) * (power % 2 == 0 ? 1 : -1);
      }
    }
    powers.merge(expression, power, Integer::sum);
    return 1;
  }

  private double times(double a, double b) {
    double product = a * b;
    outOfRange |= !Double.isFinite(product);
    outOfRange |= a != 0 && b != 0 && Math.abs(product) < Double.MIN_NORMAL;
    return product;
  }

  private Expression sum() {
    List<Map.Entry<Map<Expression, Integer>, Double>> terms =
        new ArrayList<>(coefficients.entrySet());
    terms.removeIf(term -> term.getValue() == 0);
    if (terms.isEmpty()) {
      return constant(0);
    }
    // b - a is a node shorter than -a + b.
    if (terms.size() > 1 && terms.get(0).getValue() == -1 && !terms.get(0).getKey().isEmpty()) {
      terms.add(1, terms.remove(0));
    }
    Expression sum = product(terms.get(0).getValue(), terms.get(0).getKey());
    for (var term : terms.subList(1, terms.size())) {
      Op op = term.getValue() < 0 ? Op.SUBTRACT : Op.ADD;
      sum = call(op, sum, product(Math.abs(term.getValue()), term.getKey()));
    }
    return sum;
  }

  private static Expression product(double coefficient, Map<Expression, Integer> powers) {
    List<Expression> above = new ArrayList<>();
    List<Expression> below = new ArrayList<>();
    powers.forEach((x, power) -> (power > 0 ? above : below).add(raised(x, Math.abs(power))));
    if (above.isEmpty() || Math.abs(coefficient) != 1) {
      above.add(0, constant(coefficient));
    } else if (coefficient < 0) {
      above.set(0, call(Op.NEGATE, above.get(0)));
    }
    return below.isEmpty() ? chain(above) : call(Op.DIVIDE, chain(above), chain(below));
  }

  private static Expression chain(List<Expression> factors) {
    return factors.stream().reduce((a, b) -> call(Op.MULTIPLY, a, b)).orElseThrow();
  }

  private static Expression raised(Expression base, int power) {
    return switch (power) {
      case 1 -> base;
      case 2 -> call(Op.SQUARE, base);
      default -> call(Op.POWER, base, constant(power));
    };
  }
}

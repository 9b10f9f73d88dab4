package evovol.formula;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression.Constant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A product as coefficient · Π base^power, where each power is a multiple of ½ and like bases have
 * merged. The map is never changed.
 *
 * @param coefficient not finite if the constants multiplied to more or less than a double holds
 */
public record PowerProduct(double coefficient, Map<Expression, Double> powers) {
  public static final PowerProduct ONE = new PowerProduct(1, Map.of());

  /** Past this a power is left as a base, so nested squares cannot overflow. */
  private static final int HIGHEST_POWER = 32;

  /** Splits roots and powers too, for which it takes each factor under a root to be positive. */
  public static PowerProduct of(Expression formula) {
    return ONE.times(formula, 1);
  }

  /** Splits only products, quotients and squares, which holds for factors of any sign. */
  static PowerProduct keepingRoots(Expression formula) {
    Map<Expression, Double> powers = new LinkedHashMap<>();
    return new PowerProduct(gather(formula, 1, powers, false), powers);
  }

  /** This × formula^power, split as by {@link #of}. */
  public PowerProduct times(Expression formula, double power) {
    Map<Expression, Double> merged = new LinkedHashMap<>(powers);
    return new PowerProduct(product(coefficient, gather(formula, power, merged, true)), merged);
  }

  public PowerProduct times(double factor) {
    return withCoefficient(product(coefficient, factor));
  }

  public PowerProduct withCoefficient(double other) {
    return new PowerProduct(other, powers);
  }

  public PowerProduct without(Expression base) {
    Map<Expression, Double> rest = new LinkedHashMap<>(powers);
    rest.remove(base);
    return new PowerProduct(coefficient, rest);
  }

  /** Adds the bases of formula^power to the powers, and returns the product of its constants. */
  private static double gather(
      Expression formula, double power, Map<Expression, Double> powers, boolean splitsRoots) {
    boolean whole = power % 1 == 0;
    if (formula instanceof Constant number) {
      double value = StrictMath.pow(whole ? number.value() : Math.abs(number.value()), power);
      return number.value() == 0 ? value : unlessUnderflow(value);
    }
    List<Expression> x = formula.arguments();
    if (formula.calls(Op.MULTIPLY, Op.DIVIDE)
        && (whole || x.stream().noneMatch(y -> y instanceof Constant c && c.value() < 0))) {
      return product(
          gather(x.get(0), power, powers, splitsRoots),
          gather(x.get(1), formula.calls(Op.DIVIDE) ? -power : power, powers, splitsRoots));
    }
    if (formula.calls(Op.NEGATE) && whole) {
      return gather(x.get(0), power, powers, splitsRoots) * (power % 2 == 0 ? 1 : -1);
    }
    double inner = power * exponent(formula);
    if ((splitsRoots || formula.calls(Op.SQUARE))
        && inner % 0.5 == 0
        && Math.abs(inner) <= HIGHEST_POWER) {
      return gather(x.get(0), inner, powers, splitsRoots);
    }
    if (powers.merge(formula, power, Double::sum) == 0) {
      powers.remove(formula);
    }
    return 1;
  }

  /** That of a square, a root or a constant power; NaN for any other formula. */
  private static double exponent(Expression formula) {
    if (formula.calls(Op.SQUARE, Op.SQRT)) {
      return formula.calls(Op.SQUARE) ? 2 : 0.5;
    }
    return formula.calls(Op.POWER) && formula.argument(1) instanceof Constant exponent
        ? exponent.value()
        : Double.NaN;
  }

  private static double product(double a, double b) {
    return a == 0 || b == 0 ? a * b : unlessUnderflow(a * b);
  }

  private static double unlessUnderflow(double value) {
    return Math.abs(value) < Double.MIN_NORMAL ? Double.NaN : value;
  }

  /** The product, without a coefficient of 1. */
  public Expression formula() {
    return formula(false);
  }

  /** The same with its coefficient written out if that is asked for, so that it can be fitted. */
  public Expression formula(boolean showOne) {
    List<Expression> above = new ArrayList<>();
    List<Expression> below = new ArrayList<>();
    Map<Expression, Double> underRoot = new LinkedHashMap<>();
    powers.forEach(
        (base, power) -> {
          int whole = (int) Math.abs(power);
          if (whole > 0) {
            (power > 0 ? above : below).add(raised(base, whole));
          }
          if (power % 1 != 0) {
            underRoot.put(base, Math.signum(power));
          }
        });
    if (underRoot.containsValue(1.0)) {
      above.add(call(Op.SQRT, new PowerProduct(1, underRoot).formula()));
    } else if (!underRoot.isEmpty()) {
      below.add(call(Op.SQRT, chain(underRoot.keySet())));
    }
    if (above.isEmpty() || showOne || Math.abs(coefficient) != 1) {
      // A formula cannot hold an infinity. With 0 in its place it fits badly, and is dropped.
      above.add(0, constant(Double.isFinite(coefficient) ? coefficient : 0));
    } else if (coefficient < 0) {
      above.set(0, call(Op.NEGATE, above.get(0)));
    }
    return below.isEmpty() ? chain(above) : call(Op.DIVIDE, chain(above), chain(below));
  }

  private static Expression chain(Collection<Expression> factors) {
    return factors.stream().reduce((a, b) -> call(Op.MULTIPLY, a, b)).orElseThrow();
  }

  /** base^power in its shortest form. */
  static Expression raised(Expression base, double power) {
    if (power == 0 || power == 1) {
      return power == 0 ? constant(1) : base;
    }
    if (power == 2 || power == 0.5) {
      return call(power == 2 ? Op.SQUARE : Op.SQRT, base);
    }
    return call(Op.POWER, base, constant(power));
  }
}

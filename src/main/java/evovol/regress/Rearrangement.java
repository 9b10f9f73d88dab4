package evovol.regress;

import static evovol.formula.Expression.constant;
import static java.util.Objects.requireNonNull;

import evovol.formula.Expression;
import evovol.formula.Expression.Constant;
import evovol.formula.LikeTerms;
import evovol.formula.PowerProduct;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for the shortest way to write a formula, by rewriting one part at a time for as long as
 * that saves nodes. Moving a factor under a root can change a sign, so the caller checks the
 * values.
 */
final class Rearrangement {
  private Rearrangement() {}

  static Expression shortest(Expression formula) {
    Expression best = formula.mapArguments(Rearrangement::shortest);
    for (int length = Integer.MAX_VALUE; length(best) < length; ) {
      length = length(best);
      for (Expression rewritten : rewritings(best)) {
        best = length(rewritten) < length(best) ? rewritten : best;
      }
    }
    return best;
  }

  /** Nodes first, and then negative numbers. */
  private static int length(Expression formula) {
    int length = formula instanceof Constant number && number.value() < 0 ? 1001 : 1000;
    for (Expression argument : formula.arguments()) {
      length += length(argument);
    }
    return length;
  }

  private static List<Expression> rewritings(Expression formula) {
    List<Expression> rewritings = new ArrayList<>();
    PowerProduct product = PowerProduct.of(formula);
    List<Expression> sums = product.powers().keySet().stream().filter(Expression::isSum).toList();
    for (Expression sum : sums) {
      double power = requireNonNull(product.powers().get(sum));
      List<PowerProduct> divisors = new ArrayList<>(LikeTerms.split(sum));
      for (PowerProduct term : LikeTerms.split(sum)) {
        divisors.add(PowerProduct.ONE.times(term.coefficient()));
        term.powers().forEach((base, own) -> divisors.add(PowerProduct.ONE.times(base, own)));
      }
      product
          .powers()
          .forEach((base, own) -> divisors.add(PowerProduct.ONE.times(base, -own / power)));
      for (PowerProduct divisor : divisors) {
        double size = Math.abs(divisor.coefficient());
        boolean halves = divisor.powers().values().stream().allMatch(own -> own % 0.5 == 0);
        if (halves && size > 0 && !divisor.powers().containsKey(sum)) {
          rewritings.add(divided(product, sum, power, divisor.withCoefficient(size).formula()));
        }
      }
      if (power % 1 == 0) {
        rewritings.add(divided(product, sum, power, constant(-1)));
      }
      for (Expression other : sums) {
        if (!other.equals(sum) && product.powers().getOrDefault(other, 0.0) == power) {
          rewritings.add(multipliedOut(product, sum, other, power));
        }
      }
    }
    return rewritings;
  }

  /** (a + b)^p as d^p·(a/d + b/d)^p. */
  private static Expression divided(
      PowerProduct product, Expression sum, double power, Expression divisor) {
    List<PowerProduct> terms =
        LikeTerms.split(sum).stream().map(term -> term.times(divisor, -1)).toList();
    return product.without(sum).times(divisor, power).times(LikeTerms.sum(terms), power).formula();
  }

  /** (a + b)^p·(c + d)^p as (ac + ad + bc + bd)^p, which is shorter if terms cancel. */
  private static Expression multipliedOut(
      PowerProduct product, Expression first, Expression second, double power) {
    List<PowerProduct> terms = new ArrayList<>();
    for (PowerProduct left : LikeTerms.split(first)) {
      for (PowerProduct right : LikeTerms.split(second)) {
        terms.add(right.times(left.formula(), 1));
      }
    }
    Expression sum = NormalForm.compact(LikeTerms.sum(terms));
    return product.without(first).without(second).times(sum, power).formula();
  }
}

package evovol.model.evolved;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** intercept + Σ coefficient·term. */
record Sum(double intercept, Map<Expression, Double> terms) {
  /** Each term of a chain adds a level, and a formula may be 400 deep. So more go in brackets. */
  private static final int LONGEST_CHAIN = 300;

  static Sum of(double intercept) {
    return new Sum(intercept, Map.of());
  }

  static Sum of(Expression term) {
    return new Sum(0, Map.of(term, 1.0));
  }

  /** This sum + factor·other, with like terms merged. */
  Sum plus(double factor, Sum other) {
    Map<Expression, Double> merged = new LinkedHashMap<>(terms);
    other.terms.forEach((term, slope) -> merged.merge(term, factor * slope, Double::sum));
    return new Sum(intercept + factor * other.intercept, merged);
  }

  /** With each term rewritten. One that is left without an input joins the intercept. */
  Sum mapTerms(UnaryOperator<Expression> rewrite) {
    double constant = intercept;
    Map<Expression, Double> rewritten = new LinkedHashMap<>();
    for (Map.Entry<Expression, Double> entry : terms.entrySet()) {
      Expression term = rewrite.apply(entry.getKey());
      if (term.variables().isEmpty()) {
        constant += entry.getValue() * term.evaluate(name -> Double.NaN);
      } else {
        rewritten.merge(term, entry.getValue(), Double::sum);
      }
    }
    return new Sum(constant, rewritten);
  }

  /** The terms alone, added up; 0 if there are none. */
  Expression withoutIntercept() {
    List<Map.Entry<Expression, Double>> all = List.copyOf(terms.entrySet());
    Expression sum = addedUp(all.subList(0, Math.min(all.size(), LONGEST_CHAIN)));
    for (int from = LONGEST_CHAIN; from < all.size(); from += LONGEST_CHAIN) {
      int to = Math.min(all.size(), from + LONGEST_CHAIN);
      sum = call(Op.ADD, sum, addedUp(all.subList(from, to)));
    }
    return sum;
  }

  private static Expression addedUp(List<Map.Entry<Expression, Double>> chain) {
    Expression sum = constant(0);
    boolean first = true;
    for (Map.Entry<Expression, Double> term : chain) {
      double slope = term.getValue();
      Expression product =
          call(Op.MULTIPLY, constant(first ? slope : Math.abs(slope)), term.getKey());
      sum = first ? product : call(slope < 0 ? Op.SUBTRACT : Op.ADD, sum, product);
      first = false;
    }
    return sum;
  }
}

package evovol.model.evolved;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.LinkedHashMap;
import java.util.Map;

/** intercept + Σ coefficient·term. */
record Sum(double intercept, Map<Expression, Double> terms) {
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

  Expression expression() {
    return after(constant(intercept));
  }

  /** The terms, added to something other than the intercept. */
  Expression after(Expression first) {
    Expression sum = first;
    for (Map.Entry<Expression, Double> term : terms.entrySet()) {
      Expression product = call(Op.MULTIPLY, constant(Math.abs(term.getValue())), term.getKey());
      sum = call(term.getValue() < 0 ? Op.SUBTRACT : Op.ADD, sum, product);
    }
    return sum;
  }
}

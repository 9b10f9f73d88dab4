package evovol.evolve;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Op;

/**
 * An evolved tree, scored in {@code double}.
 *
 * @param formula what was scored: the tree itself or, with linear scaling, a + b·tree
 * @param rmse the formula's error on the training rows
 */
public record Candidate(Expression tree, Expression formula, double rmse) {
  /** The tree's nodes, not counting those of linear scaling. */
  public int size() {
    return tree.size();
  }

  static Candidate score(Expression tree, TrainingSet data, boolean linearScaling) {
    double[] values = data.evaluate(tree);
    if (!linearScaling) {
      return new Candidate(tree, tree, data.rmse(values));
    }
    double mean = data.mean(values);
    double variance = data.covariance(values, values);
    double slope =
        variance > ColumnError.FLAT * mean * mean
            ? data.covariance(values, data.target()) / variance
            : 0;
    double intercept = data.mean(data.target()) - slope * mean;
    if (!Double.isFinite(slope) || !Double.isFinite(intercept)) {
      return new Candidate(tree, tree, Double.NaN);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = intercept + slope * values[i];
    }
    Expression line = call(Op.ADD, constant(intercept), call(Op.MULTIPLY, constant(slope), tree));
    return new Candidate(tree, line, data.rmse(values));
  }
}

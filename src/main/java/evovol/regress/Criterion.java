package evovol.regress;

import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.stats.Vectors;

/**
 * Trades error against size. It is Schwarz's criterion with each node as a parameter, n·ln(MSE) +
 * nodes·ln(n), plus Hurvich and Tsai's term for k constants on few rows, 2k(k + 1)/(n − k − 1).
 */
final class Criterion {
  /** An error below this share of the target's size is rounding, and counts as no error. */
  private static final double ROUNDING = 1e-11;

  /** 2·ln 12: the search had about twelve choices for each node. */
  private static final double LEAST_NODE_COST = 5;

  final double nodeCost;
  private final TrainingSet data;
  private final double floor;

  Criterion(TrainingSet data) {
    this.data = data;
    floor = roundingError(data.target());
    nodeCost = Math.max(StrictMath.log(data.rows()), LEAST_NODE_COST);
  }

  static double roundingError(double[] target) {
    return Math.max(ROUNDING * Vectors.rootMeanSquare(target), Double.MIN_NORMAL);
  }

  Scored score(Expression formula) {
    return score(formula, data.rmse(data.evaluate(formula)));
  }

  Scored score(ConstantFit fit) {
    return score(fit.formula(), fit.rmse());
  }

  Scored score(Expression formula, double rmse) {
    double kept = Double.isNaN(rmse) ? Double.POSITIVE_INFINITY : Math.max(rmse, floor);
    return new Scored(formula, formula.size(), kept);
  }

  boolean isExact(double rmse) {
    return rmse <= floor;
  }

  /** Less is better. */
  double of(Scored scored) {
    return of(scored.rmse(), scored.size()) + fewRows(constants(scored.formula()));
  }

  /** The first two terms alone. */
  double of(double rmse, int nodes) {
    return 2.0 * data.rows() * StrictMath.log(Math.max(rmse, floor)) + nodes * nodeCost;
  }

  /** The fall in the log of the RMSE that just pays for a node. */
  double breakEven() {
    return nodeCost / (2 * data.rows());
  }

  double fewRows(int constants) {
    return 2.0 * constants * (constants + 1) / Math.max(data.rows() - constants - 1.0, 0);
  }

  static int constants(Expression formula) {
    int count = formula instanceof Expression.Constant ? 1 : 0;
    for (Expression argument : formula.arguments()) {
      count += constants(argument);
    }
    return count;
  }
}

package evovol.regress;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.stats.OrthogonalColumns;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * Ranks every library term at every {@link InsertionPoint} of a formula without fitting any. With z
 * the derivative of the formula by the new constant, r the residual and Q an orthonormal basis of
 * the derivatives by the old constants, refitting them all removes (r'z)²/(z'z − |Q'z|²) of the
 * squared error, to first order. That is the score test, and one step of orthogonal least squares.
 */
final class Screening {
  /** Rounding swamps the gain of a term with less than this share of itself outside Q. */
  private static final double LEAST_NEW_SHARE = 1e-11;

  /**
   * A term at an insertion point, with the log of the RMSE that is predicted plus the cost of its
   * nodes.
   */
  record Insertion(InsertionPoint point, Expression term, double cost) {}

  private Screening() {}

  /**
   * The best term for each insertion point, best first.
   *
   * @param nodeCost the fall in the log of the RMSE that a node must bring
   */
  static List<Insertion> of(
      ConstantFit fit, Workspace space, TermLibrary library, double nodeCost) {
    OrthogonalColumns span = OrthogonalColumns.of(fit.jacobian());
    List<double[]> basis = span.orthonormal();
    double[] residual = fit.residual().clone();
    span.sweep(residual);
    double squares = Vectors.squares(residual);
    int terms = library.terms.size();
    double[] discounts = new double[terms];
    Arrays.setAll(discounts, t -> StrictMath.exp(2 * nodeCost * library.terms.get(t).size()));

    List<Insertion> best = new ArrayList<>();
    for (InsertionPoint point : InsertionPoint.all(fit, space)) {
      double[] sensitivity = point.sensitivity();
      double[] lengths = squaredLengths(sensitivity, library.values);
      double[] fresh = lengths.clone();
      for (double[] direction : basis) {
        double[] loadings =
            products(MathArrays.ebeMultiply(direction, sensitivity), library.values);
        Vectors.addTo(fresh, -1, MathArrays.ebeMultiply(loadings, loadings));
      }
      double[] matches = products(MathArrays.ebeMultiply(residual, sensitivity), library.values);
      int winner = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int t = 0; t < terms; t++) {
        double left = Math.max(squares - matches[t] * matches[t] / fresh[t], 1e-12 * squares);
        if (fresh[t] > LEAST_NEW_SHARE * lengths[t] && left * discounts[t] < least) {
          least = left * discounts[t];
          winner = t;
        }
      }
      if (winner >= 0) {
        double cost = StrictMath.log(least) / 2 + (point.multiplies() ? 2 * nodeCost : 0);
        best.add(new Insertion(point, library.terms.get(winner), cost));
      }
      space.spend((long) space.rows() * terms * (basis.size() + 3) / 6);
    }
    best.sort(Comparator.comparingDouble(Insertion::cost));
    return best;
  }

  /** Σ weight·t over the rows, for each term t. */
  private static double[] products(double[] weights, double[][] values) {
    double[] sums = new double[values[0].length];
    for (int row = 0; row < values.length; row++) {
      Vectors.addTo(sums, weights[row], values[row]);
    }
    return sums;
  }

  /** Σ (sensitivity·t)² over the rows, for each term t. */
  private static double[] squaredLengths(double[] sensitivity, double[][] values) {
    double[] sums = new double[values[0].length];
    for (int row = 0; row < values.length; row++) {
      double weight = sensitivity[row] * sensitivity[row];
      double[] x = values[row];
      for (int t = 0; t < sums.length; t++) {
        sums[t] += weight * x[t] * x[t];
      }
    }
    return sums;
  }
}

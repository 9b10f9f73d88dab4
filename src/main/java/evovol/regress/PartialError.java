package evovol.regress;

import evovol.evolve.Candidate;
import evovol.evolve.Objective;
import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import evovol.stats.OrthogonalColumns;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * The error left when a tree joins a linear regression that has other columns already. By the
 * theorem of Frisch, Waugh and Lovell, the target and the tree are each freed of those columns, and
 * then one is regressed on the other. So evolution looks only for what is missing.
 */
final class PartialError implements Objective {
  /** In {@code float}, a smaller share of a column's or the target's squares is rounding. */
  private static final double RESOLUTION = 2e-6;

  private static final double LEAST_NEW_SHARE = 1e-9;

  private final Kernels kernels = Kernels.best();
  private final TrainingSet data;
  private final boolean logarithm;
  private final double[] sensitivity;
  private final OrthogonalColumns span;
  private final double[] target;
  private final double targetSquares;
  private final float[] floatSensitivity;
  private final float[] unitTarget;
  private final float[][] basis;
  private final float[] column;
  private final float[] partial = Kernels.partialSums();

  /**
   * The tree's column in the regression is sensitivity × tree, or sensitivity × ln|tree|.
   *
   * @param given the other columns
   */
  PartialError(
      TrainingSet data,
      double[] target,
      List<double[]> given,
      double[] sensitivity,
      boolean logarithm) {
    this.data = data;
    this.logarithm = logarithm;
    this.sensitivity = sensitivity;
    span = OrthogonalColumns.of(given.toArray(double[][]::new));
    this.target = target.clone();
    span.sweep(this.target);
    targetSquares = Vectors.squares(this.target);
    floatSensitivity = unit(sensitivity);
    unitTarget = unit(this.target);
    basis = span.orthonormal().stream().map(Kernels::weights).toArray(float[][]::new);
    column = new float[floatSensitivity.length];
  }

  /** At length 1, and filled up with zeros so that no sum counts the filling. */
  private static float[] unit(double[] values) {
    double length = Math.sqrt(Vectors.squares(values));
    return Kernels.weights(Arrays.stream(values).map(v -> length > 0 ? v / length : 0).toArray());
  }

  int columns() {
    return basis.length;
  }

  @Override
  public double rmse(float[] tree) {
    if (logarithm) {
      kernels.abs(tree, column);
      kernels.ln(column, column);
    }
    kernels.multiply(logarithm ? column : tree, floatSensitivity, column);
    double explainedBefore = 0;
    for (float[] direction : basis) {
      double loading = kernels.dot(column, direction, partial);
      kernels.addMultiple((float) -loading, direction, column);
      explainedBefore += loading * loading;
    }
    double fresh = kernels.dot(column, column, partial);
    return rmse(fresh, explainedBefore, kernels.dot(column, unitTarget, partial), RESOLUTION);
  }

  @Override
  public Candidate score(Expression tree) {
    double[] values = data.evaluate(logarithm ? Expression.call(Exponents.LOG, tree) : tree);
    double[] own = MathArrays.ebeMultiply(values, sensitivity);
    double whole = Vectors.squares(own);
    span.sweep(own);
    double fresh = Vectors.squares(own);
    double match = targetSquares > 0 ? Vectors.dot(own, target) / Math.sqrt(targetSquares) : 0;
    return new Candidate(tree, tree, rmse(fresh, whole - fresh, match, 0));
  }

  private double rmse(double fresh, double explainedBefore, double match, double resolution) {
    if (!Double.isFinite(fresh)) {
      return Double.NaN;
    }
    boolean adds =
        fresh > LEAST_NEW_SHARE * explainedBefore && fresh > Float.MIN_NORMAL / LEAST_NEW_SHARE;
    double left = adds ? Math.max(1 - match * match / fresh, resolution) : 1;
    return Math.sqrt(left * targetSquares / target.length);
  }
}

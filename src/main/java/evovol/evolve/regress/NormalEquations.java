package evovol.evolve.regress;

import evovol.stats.Vectors;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/** J'J for the columns J of a Jacobian, each scaled to length 1 so that units do not matter. */
final class NormalEquations {
  /** Keeps the matrix invertible when two constants do the same job. */
  private static final double RIDGE = 1e-13;

  private final double[][] columns;
  private final double[] inverseLengths;
  private final double[][] correlations;
  private final Map<Double, DecompositionSolver> solvers = new HashMap<>();

  NormalEquations(double[][] columns) {
    this.columns = columns;
    int count = columns.length;
    inverseLengths = new double[count];
    correlations = new double[count][count];
    for (int j = 0; j < count; j++) {
      double inverse = 1 / Math.sqrt(Columns.squares(columns[j]));
      inverseLengths[j] = Double.isFinite(inverse) ? inverse : 0;
      for (int i = 0; i < j; i++) {
        if (inverseLengths[i] > 0 && inverseLengths[j] > 0) {
          correlations[i][j] =
              Vectors.dot(columns[i], columns[j]) * inverseLengths[i] * inverseLengths[j];
          correlations[j][i] = correlations[i][j];
        }
      }
    }
  }

  /** The least-squares coefficients of a target on some columns. */
  static double[] regress(double[] target, double[]... columns) {
    NormalEquations equations = new NormalEquations(columns);
    return equations.step(equations.gradient(target), RIDGE);
  }

  /** J'r, for the scaled columns. */
  double[] gradient(double[] residual) {
    double[] gradient = new double[columns.length];
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] =
          inverseLengths[j] > 0 ? Vectors.dot(columns[j], residual) * inverseLengths[j] : 0;
    }
    return gradient;
  }

  /** The change in each constant, with Marquardt's damping. */
  double[] step(double[] gradient, double damping) {
    return Columns.product(solve(solver(damping), gradient), inverseLengths);
  }

  /** The fall in the squared error that an undamped step would bring, if the fit were linear. */
  double promise(double[] gradient) {
    return Vectors.dot(solve(solver(RIDGE), gradient), gradient);
  }

  /**
   * For each constant, 1/((J'J)⁻¹)ⱼⱼ. Moving it by d, with the others refitted, raises the squared
   * error by about d² times this.
   */
  double[] stiffness() {
    double[] stiffness = new double[columns.length];
    if (columns.length > 0) {
      RealMatrix inverse = solver(RIDGE).getInverse();
      for (int j = 0; j < stiffness.length; j++) {
        double variance = inverse.getEntry(j, j) * inverseLengths[j] * inverseLengths[j];
        stiffness[j] = variance > 0 ? 1 / variance : 0;
      }
    }
    return stiffness;
  }

  /** The effective number of constants in a damped step: the trace of its hat matrix. */
  double degreesOfFreedom(double damping) {
    return columns.length - damping * solver(damping).getInverse().getTrace();
  }

  private static double[] solve(DecompositionSolver solver, double[] right) {
    return solver.solve(new ArrayRealVector(right, false)).toArray();
  }

  private DecompositionSolver solver(double damping) {
    DecompositionSolver known = solvers.get(damping);
    if (known == null) {
      known = factorised(damping);
      solvers.put(damping, known);
    }
    return known;
  }

  private DecompositionSolver factorised(double damping) {
    for (int j = 0; j < columns.length; j++) {
      correlations[j][j] = 1 + damping;
    }
    try {
      return new CholeskyDecomposition(new Array2DRowRealMatrix(correlations, false), 1, 0)
          .getSolver();
    } catch (NonPositiveDefiniteMatrixException rounding) {
      return factorised(100 * damping);
    }
  }
}

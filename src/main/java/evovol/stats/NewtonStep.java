package evovol.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Climbs the quadratic model g·d − d·A·d / 2 of a likelihood without leaving the bounds. */
final class NewtonStep {
  /** Keeps the step finite along a ridge where the likelihood is flat. */
  private static final double SMALLEST_EIGENVALUE = 1e-7;

  private NewtonStep() {}

  /**
   * The point to aim for. It walks towards the model's peak; a parameter that meets its bound on
   * the way stays there, and the rest walk on.
   *
   * @param free the parameters that may move
   * @param information minus the Hessian, over {@code free}
   */
  static double[] target(
      List<BoundedParameter> unknowns,
      double[] theta,
      double[] gradient,
      int[] free,
      double[][] information) {
    RealMatrix curvature = positiveDefinite(information);
    double[] target = theta.clone();
    int[] moving = IntStream.range(0, free.length).toArray();
    while (moving.length > 0) {
      double[] slope = new double[moving.length];
      for (int i = 0; i < moving.length; i++) {
        slope[i] = gradient[free[moving[i]]];
        for (int j = 0; j < free.length; j++) {
          slope[i] -= curvature.getEntry(moving[i], j) * (target[free[j]] - theta[free[j]]);
        }
      }
      double[] direction =
          new NormalEquations(curvature.getSubMatrix(moving, moving).getData(), 0).solve(slope);
      int stopped =
          advance(unknowns, target, Arrays.stream(moving).map(i -> free[i]).toArray(), direction);
      if (stopped < 0) {
        break;
      }
      moving = Arrays.stream(moving).filter(i -> free[i] != stopped).toArray();
    }
    return target;
  }

  /** Moves as far as the first bound, and returns the parameter that met it, or −1. */
  private static int advance(
      List<BoundedParameter> unknowns, double[] point, int[] moving, double[] direction) {
    double length = 1;
    int stopped = -1;
    double stoppedAt = 0;
    for (int i = 0; i < moving.length; i++) {
      double wanted = point[moving[i]] + direction[i];
      double allowed = unknowns.get(moving[i]).clamp(wanted);
      if (allowed != wanted && (allowed - point[moving[i]]) / direction[i] < length) {
        length = (allowed - point[moving[i]]) / direction[i];
        stopped = moving[i];
        stoppedAt = allowed;
      }
    }
    for (int i = 0; i < moving.length; i++) {
      int k = moving[i];
      point[k] = k == stopped ? stoppedAt : unknowns.get(k).clamp(point[k] + length * direction[i]);
    }
    return stopped;
  }

  /**
   * Scales to a unit diagonal and takes each eigenvalue's size, so that the step climbs even where
   * the likelihood is not concave. Near a maximum this changes nothing.
   */
  private static RealMatrix positiveDefinite(double[][] information) {
    int n = information.length;
    double[] scale = new double[n];
    Arrays.setAll(scale, i -> Math.sqrt(Math.max(Math.abs(information[i][i]), 1e-6)));
    double[][] scaled = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        scaled[i][j] = information[i][j] / (scale[i] * scale[j]);
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
    double[][] result = new double[n][n];
    for (int k = 0; k < n; k++) {
      double size = Math.max(Math.abs(eigen.getRealEigenvalue(k)), SMALLEST_EIGENVALUE);
      double[] vector = eigen.getEigenvector(k).toArray();
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          result[i][j] += size * ((vector[i] * scale[i]) * (vector[j] * scale[j]));
        }
      }
    }
    return new Array2DRowRealMatrix(result, false);
  }
}

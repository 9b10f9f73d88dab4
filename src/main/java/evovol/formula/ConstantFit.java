package evovol.formula;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * A formula whose constants were moved to the least squared error by Levenberg-Marquardt, with
 * exact derivatives. The bounds of a clamp and whole-number exponents stay as written.
 *
 * @param meanSquaredError never above the starting formula's; infinite if that was not finite on
 *     some row, and then nothing was moved
 * @param converged false if the search ran out of steps or could not start
 */
public record ConstantFit(Expression expression, double meanSquaredError, boolean converged) {
  /** Fits to the target on the first {@code target.length} rows of the named columns. */
  public static ConstantFit of(
      Expression start, Function<String, double[]> columns, double[] target, int mostSteps) {
    return new Descent(new Tape(start, columns, target.length), target).run(mostSteps);
  }

  /** Remembers the best point visited, which the optimiser forgets when it gives up. */
  private static final class Descent {
    private final Tape tape;
    private final double[] target;
    private final double[] ones;
    private double[] best;
    private double leastError = Double.POSITIVE_INFINITY;
    private int steps;

    Descent(Tape tape, double[] target) {
      this.tape = tape;
      this.target = target;
      best = tape.constants();
      ones = new double[target.length];
      Arrays.fill(ones, 1);
    }

    ConstantFit run(int mostSteps) {
      visit(best);
      if (best.length == 0 || Double.isInfinite(leastError)) {
        return result(Double.isFinite(leastError));
      }
      LeastSquaresBuilder problem =
          new LeastSquaresBuilder()
              .start(best)
              .model(point -> valuesAndJacobian(point, mostSteps))
              .target(target)
              .maxEvaluations(Integer.MAX_VALUE)
              .maxIterations(Integer.MAX_VALUE);
      try {
        new LevenbergMarquardtOptimizer().optimize(problem.build());
        return result(true);
      } catch (ConvergenceException gaveUp) {
        return result(false);
      }
    }

    private ConstantFit result(boolean converged) {
      return new ConstantFit(tape.formula(best), leastError, converged);
    }

    private Pair<RealVector, RealMatrix> valuesAndJacobian(RealVector point, int mostSteps) {
      if (steps++ > mostSteps || point.isNaN() || point.isInfinite()) {
        throw new ConvergenceException();
      }
      visit(point.toArray());
      RealMatrix byConstant = new Array2DRowRealMatrix(tape.jacobian(ones), false);
      return new Pair<>(new ArrayRealVector(tape.values(0)), byConstant.transpose());
    }

    private void visit(double[] constants) {
      tape.evaluate(constants);
      double[] values = tape.values(0);
      double sum = 0;
      for (int i = 0; i < target.length; i++) {
        sum += (values[i] - target[i]) * (values[i] - target[i]);
      }
      if (sum / target.length < leastError) {
        leastError = sum / target.length;
        best = constants;
      }
    }
  }
}

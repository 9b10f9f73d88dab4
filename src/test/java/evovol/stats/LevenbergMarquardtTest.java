package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.stats.LevenbergMarquardt.Linearisation;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class LevenbergMarquardtTest {
  private static final LevenbergMarquardt METHOD = new LevenbergMarquardt(1e-4, 1e-13, 1e-9);

  /** 100·(y − x²)² + (1 − x)² + floor², which is least at (1, 1), in a curved valley. */
  private static final class Rosenbrock implements LevenbergMarquardt.Problem {
    private final double floor;
    private double[] at = {-1.2, 1};

    Rosenbrock(double floor) {
      this.floor = floor;
    }

    private double[] residuals(double[] point) {
      return new double[] {10 * (point[0] * point[0] - point[1]), 1 - point[0], floor};
    }

    @Override
    public double loss() {
      return Vectors.dot(residuals(at), residuals(at));
    }

    @Override
    public Linearisation linearised() {
      double[][] columns = {{-20 * at[0], 1, 0}, {10, 0, 0}};
      return new Linearisation(
          NormalEquations.gram(columns), NormalEquations.products(columns, residuals(at)));
    }

    @Override
    public boolean tryStep(double[] step) {
      double[] tried = MathArrays.ebeAdd(at, step);
      boolean lower = Vectors.dot(residuals(tried), residuals(tried)) < loss();
      at = lower ? tried : at;
      return lower;
    }
  }

  @Test
  void itFollowsACurvedValleyToTheMinimum() {
    Rosenbrock problem = new Rosenbrock(0);
    METHOD.minimise(problem, 100, Double.POSITIVE_INFINITY);
    assertThat(problem.at).containsExactly(new double[] {1, 1}, within(1e-9));
  }

  @Test
  void itTakesNoStepWhenItsRivalIsOutOfReach() {
    Rosenbrock problem = new Rosenbrock(10);
    METHOD.minimise(problem, 100, 50);
    assertThat(problem.at).containsExactly(-1.2, 1);
  }
}

package evovol.stats;

/**
 * Minimises a sum of squares by damped Gauss-Newton steps. The damping falls after a step that
 * lowers the loss, and rises after one that does not, which shortens the next and turns it
 * downhill.
 *
 * @param leastDamping about the relative rounding error of J'J
 * @param mostDamping it stops when a step with this damping still fails
 * @param tolerance it stops when a step saves, or would save, less than this share of the loss
 */
public record LevenbergMarquardt(
    double firstDamping, double leastDamping, double mostDamping, double tolerance) {
  /** For a search, which has other candidates to try when short steps fail. */
  public LevenbergMarquardt(double firstDamping, double leastDamping, double tolerance) {
    this(firstDamping, leastDamping, 10, tolerance);
  }

  /** J'J and J'r at the present constants, for the Jacobian J and the residuals r. */
  public record Linearisation(double[][] products, double[] gradient) {
    double[] step(double damping) {
      return NormalEquations.damped(products, damping).solve(gradient);
    }
  }

  /** Some constants, which the fit moves, and their loss. */
  public interface Problem {
    double loss();

    Linearisation linearised();

    /** Adds the step to the constants if that lowers the loss, and says whether it did. */
    boolean tryStep(double[] step);
  }

  /**
   * Takes up to so many steps.
   *
   * @param rival it gives up when twice what a step would save leaves the loss above this
   * @return false if it ran out of steps, or the loss is not finite
   */
  public boolean minimise(Problem problem, int steps, double rival) {
    double damping = firstDamping;
    for (int step = 0; step < steps && Double.isFinite(problem.loss()); step++) {
      double before = problem.loss();
      Linearisation at = problem.linearised();
      double saving = NormalEquations.damped(at.products(), leastDamping).explained(at.gradient());
      if (saving <= tolerance * before || before - 2 * saving > rival) {
        return true;
      }
      while (damping <= mostDamping && !problem.tryStep(at.step(damping))) {
        damping *= 30;
      }
      if (damping > mostDamping || before - problem.loss() < tolerance * problem.loss()) {
        return true;
      }
      damping = Math.max(leastDamping, damping / 10);
    }
    return false;
  }
}

package evovol.stats;

/** A log-likelihood with its analytic gradient. */
@FunctionalInterface
public interface LogLikelihood {
  /**
   * The value at {@code theta}, or anything that is not finite where the model is impossible.
   *
   * @param gradient overwritten with the derivative by each parameter
   */
  double at(double[] theta, double[] gradient);
}

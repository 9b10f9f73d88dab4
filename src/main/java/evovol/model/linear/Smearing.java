package evovol.model.linear;

import evovol.market.Scale;
import evovol.market.Target;
import evovol.stats.Vectors;
import org.apache.commons.math3.util.FastMath;

/**
 * Duan's (1983) way from a forecast of ln variance to the mean on another scale: the variance is
 * multiplied by the window's mean of exp(residual), and the volatility by that of exp(residual/2).
 *
 * @param shift what that adds to ln variance
 */
public record Smearing(Target target, double shift) {
  /** The name of the shift in a summary's state. */
  public static final String SHIFT = "smearing";

  /** From the residuals of ln variance. */
  public static Smearing of(Target target, double[] residuals) {
    return new Smearing(target, 0).plus(1, residuals);
  }

  /** For an error with one more independent part, which is {@code weight} times a residual. */
  public Smearing plus(double weight, double[] residuals) {
    if (target.scale() == Scale.LOG) {
      return this;
    }
    double power = target.scale() == Scale.VOLATILITY ? 0.5 : 1;
    return new Smearing(
        target, shift + FastMath.log(Vectors.meanExp(residuals, power * weight)) / power);
  }

  /** A forecast of ln variance, on the target's scale. */
  public double apply(double logVariance) {
    return target.scale() == Scale.LOG ? logVariance : target.of(FastMath.exp(logVariance + shift));
  }
}

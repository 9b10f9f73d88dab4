package evovol.stats;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * Tail probabilities and quantiles. Each probability is computed in the tail, never as one less the
 * distribution function, so that 1e-30 is not reported as zero. NaN gives NaN.
 */
public final class Tails {
  private Tails() {}

  /** P(Z > z) for a standard normal Z. */
  public static double normal(double z) {
    return 0.5 * Erf.erfc(z / Math.sqrt(2));
  }

  /** P(|Z| > |z|). */
  public static double normalTwoSided(double z) {
    return 2 * normal(Math.abs(z));
  }

  /** P(|T| > |t|) for Student's T. */
  public static double studentTwoSided(double t, double degrees) {
    return fisher(t * t, 1, degrees);
  }

  /** P(χ² > x). */
  public static double chiSquared(double x, double degrees) {
    return x == Double.POSITIVE_INFINITY
        ? 0
        : Gamma.regularizedGammaQ(degrees / 2, Math.max(x, 0) / 2);
  }

  /** P(F > f). */
  public static double fisher(double f, double numeratorDegrees, double denominatorDegrees) {
    double share = denominatorDegrees / (denominatorDegrees + numeratorDegrees * Math.max(f, 0));
    return share == 0
        ? 0
        : Beta.regularizedBeta(share, denominatorDegrees / 2, numeratorDegrees / 2);
  }

  /** P(at most this many heads) in tosses of a fair coin. */
  public static double fairCoin(int heads, int tosses) {
    return heads >= tosses ? 1 : Beta.regularizedBeta(0.5, tosses - heads, heads + 1.0);
  }

  /** The z with P(Z ≤ z) = p. */
  public static double normalQuantile(double p) {
    return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
  }

  /** The t with P(T ≤ t) = p. */
  public static double studentQuantile(double p, double degrees) {
    return new TDistribution(null, degrees, 1e-12).inverseCumulativeProbability(p);
  }
}

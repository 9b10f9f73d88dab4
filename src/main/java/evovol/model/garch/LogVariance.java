package evovol.model.garch;

import org.apache.commons.math3.util.FastMath;

/**
 * An equation for ln h. With u = ln h(t) − π·ln h(t−1) independent from day to day, E h(t+k) =
 * h(t)^(π^k) · Π E exp(π^j·u) over j below k. Each expectation is a mean over the window, because
 * under Student's t it would be infinite.
 */
interface LogVariance extends VarianceEquation {
  /** π. */
  double persistence(double[] c);

  @Override
  default double persistence(double[] c, Trajectory fitted) {
    return persistence(c);
  }

  /** The product, for each k from 0. */
  @Override
  default double[] expectations(double[] c, Trajectory fitted, int days) {
    double persistence = persistence(c);
    double[] factors = new double[days];
    factors[0] = 1;
    double weight = 1;
    double logFactor = 0;
    for (int k = 1; k < days; k++) {
      double sum = 0;
      for (int t = 1; t <= fitted.days; t++) {
        double u = fitted.logVariance[t] - persistence * fitted.logVariance[t - 1];
        sum += FastMath.exp(weight * u);
      }
      logFactor += FastMath.log(sum / fitted.days);
      factors[k] = FastMath.exp(logFactor);
      weight *= persistence;
    }
    return factors;
  }

  @Override
  default double[] ahead(double[] c, double[] factors, double next, int days) {
    if (factors.length < days) {
      throw new IllegalArgumentException("It lacks expectations for " + days + " days.");
    }
    double[] path = new double[days];
    double exponent = 1;
    for (int k = 0; k < days; k++) {
      path[k] = factors[k] * FastMath.pow(next, exponent);
      exponent *= persistence(c);
    }
    return path;
  }
}

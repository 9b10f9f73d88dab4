package evovol.model.garch;

import evovol.stats.BoundedParameter;
import java.util.List;

/** The recursion for h(t). Its coefficients begin with ω. */
interface VarianceEquation {
  /** For standardised data. */
  List<BoundedParameter> unknowns(StartingPoint start);

  /** Fills the path's variances from its errors and its start. */
  void forward(double[] c, Trajectory path);

  /** What an equation for the realised measure adds to the log-likelihood of the returns. */
  default double logLikelihoodOfRealised(double[] c, Trajectory path) {
    return 0;
  }

  /**
   * The gradient by the coefficients, once the path holds the one by the variances. Adds what flows
   * on to the errors and the start.
   */
  double[] backward(double[] c, Trajectory path);

  /** The coefficients for errors that are {@code unit} times as large. Usually ω is a variance. */
  default double[] rescaled(double[] c, double unit) {
    double[] rescaled = c.clone();
    rescaled[0] *= unit * unit;
    return rescaled;
  }

  /** The coefficients as the equation is usually written. */
  default double[] reported(double[] c) {
    return c.clone();
  }

  /** The inverse of {@link #reported}. */
  default double[] held(double[] reported) {
    return reported.clone();
  }

  /** Below 1 when the variance reverts to a mean. It may depend on the path over the window. */
  double persistence(double[] c, Trajectory fitted);

  /** What {@link #ahead} needs of the path over the window, to look so many days on. */
  default double[] expectations(double[] c, Trajectory fitted, int days) {
    return new double[] {persistence(c, fitted)};
  }

  /** The expected variance of so many days, from that of the first. Usually ω + persistence·h. */
  default double[] ahead(double[] c, double[] expectations, double next, int days) {
    double[] path = new double[days];
    path[0] = next;
    for (int day = 1; day < days; day++) {
      path[day] = c[0] + expectations[0] * path[day - 1];
    }
    return path;
  }
}

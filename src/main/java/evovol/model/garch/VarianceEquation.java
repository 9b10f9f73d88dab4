package evovol.model.garch;

import evovol.stats.BoundedParameter;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The recursion for h(t). Its coefficients begin with ω. */
sealed interface VarianceEquation permits QuadraticVariance, ExponentialVariance {
  /** For standardised data. */
  List<BoundedParameter> unknowns(Start start);

  /** Fills the path's variances from its errors and its start. */
  void forward(double[] c, Path path);

  /**
   * The gradient by the coefficients, once the path holds the one by the variances. Adds what flows
   * on to the errors and the start.
   */
  double[] backward(double[] c, Path path);

  /** The coefficients for errors that are {@code unit} times as large. */
  double[] rescaled(double[] c, double unit);

  /** The coefficients as the equation is usually written. */
  default double[] reported(double[] c) {
    return c.clone();
  }

  /** Below 1 when the variance reverts to a mean. */
  double persistence(double[] c);

  /**
   * The expected variance some days after one whose variance is known, as a function of that.
   *
   * @param fitted the path over the window, for expectations that the distribution does not give
   */
  DoubleUnaryOperator ahead(double[] c, Path fitted, int days);
}

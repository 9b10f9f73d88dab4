package evovol.model.garch;

import evovol.params.Parameters;
import evovol.stats.BoundedParameter;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The distribution of e(t) / √h(t), which has unit variance. */
enum Innovation {
  NORMAL {
    @Override
    List<BoundedParameter> unknowns() {
      return List.of();
    }

    @Override
    double logLikelihood(double[] shape, Path path, double[] byShape) {
      LogSum logVariances = new LogSum();
      double squares = 0;
      for (int t = 0; t < path.days; t++) {
        double precision = 1 / path.variance[t];
        double square = path.error[t] * path.error[t] * precision;
        logVariances.add(path.variance[t]);
        squares += square;
        path.byError[t] = -path.error[t] * precision;
        path.byVariance[t] = (square - 1) * precision / 2;
      }
      return -(path.days * FastMath.log(2 * Math.PI) + logVariances.total() + squares) / 2;
    }
  },

  /** Its shape is held as 1/ν, in which the likelihood is much nearer to a parabola. */
  STUDENT_T {
    @Override
    List<BoundedParameter> unknowns() {
      return List.of(new BoundedParameter("nu", 0.12, 1 / 500.0, 1 / 2.1));
    }

    @Override
    double logLikelihood(double[] shape, Path path, double[] byShape) {
      double nu = 1 / shape[0];
      LogSum logVariances = new LogSum();
      LogSum logKernels = new LogSum();
      double shares = 0;
      for (int t = 0; t < path.days; t++) {
        double e = path.error[t];
        double precision = 1 / path.variance[t];
        double weight = 1 / ((nu - 2) * path.variance[t] + e * e);
        logVariances.add(path.variance[t]);
        logKernels.add(1 + e * e * precision * (1 / (nu - 2)));
        shares += e * e * weight;
        path.byError[t] = -(nu + 1) * e * weight;
        path.byVariance[t] = ((nu + 1) * e * e * weight - 1) * precision / 2;
      }
      double constant =
          Gamma.logGamma((nu + 1) / 2)
              - Gamma.logGamma(nu / 2)
              - FastMath.log(Math.PI * (nu - 2)) / 2;
      double constantByNu =
          (Gamma.digamma((nu + 1) / 2) - Gamma.digamma(nu / 2) - 1 / (nu - 2)) / 2;
      double byNu =
          path.days * constantByNu + ((nu + 1) / (nu - 2) * shares - logKernels.total()) / 2;
      byShape[0] = -nu * nu * byNu;
      return path.days * constant - (logVariances.total() + (nu + 1) * logKernels.total()) / 2;
    }
  };

  static Innovation read(Parameters keys, Innovation fallback) {
    return keys.choice("errors", fallback, "the distribution of the errors");
  }

  abstract List<BoundedParameter> unknowns();

  /** Also sets the derivatives by each day's error and variance, and by the shape. */
  abstract double logLikelihood(double[] shape, Path path, double[] byShape);

  /** Σ ln x as the log of a running product: one logarithm serves hundreds of days. */
  private static final class LogSum {
    private double sum;
    private double product = 1;

    void add(double x) {
      product *= x;
      if (product > 1e100 || product < 1e-100) {
        sum += FastMath.log(product);
        product = 1;
      }
    }

    double total() {
      return sum + FastMath.log(product);
    }
  }
}

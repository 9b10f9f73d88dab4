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
    double logLikelihood(double[] shape, Trajectory path, double[] byShape) {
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
    double logLikelihood(double[] shape, Trajectory path, double[] byShape) {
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
      double byNu =
          path.days * logConstantByNu(nu) + ((nu + 1) / (nu - 2) * shares - logKernels.total()) / 2;
      byShape[0] = -nu * nu * byNu;
      return path.days * logConstant(nu)
          - (logVariances.total() + (nu + 1) * logKernels.total()) / 2;
    }
  },

  /**
   * Hansen (1994): b times Student's density at u = (b·z + a) / (1 ± λ), with the sign of b·z + a.
   * Here a = 4λc(ν − 2)/(ν − 1) and b² = 1 + 3λ² − a² keep the mean at 0 and the variance at 1, and
   * c is Student's constant. The shape is 1/ν, then λ, which is negative when the left tail is
   * longer.
   */
  SKEWED_T {
    @Override
    double logLikelihood(double[] shape, Trajectory path, double[] byShape) {
      double nu = 1 / shape[0];
      double lambda = shape[1];
      double aByLambda = 4 * FastMath.exp(logConstant(nu)) * (nu - 2) / (nu - 1);
      double a = lambda * aByLambda;
      double b = Math.sqrt(1 + 3 * lambda * lambda - a * a);
      LogSum logVariances = new LogSum();
      LogSum logKernels = new LogSum();
      double shares = 0;
      double byA = 0;
      double byB = path.days / b;
      double byLambda = 0;
      for (int t = 0; t < path.days; t++) {
        double precision = 1 / Math.sqrt(path.variance[t]);
        double z = path.error[t] * precision;
        double side = Math.copySign(1, b * z + a);
        double narrowing = 1 / (1 + side * lambda);
        double u = (b * z + a) * narrowing;
        double weight = 1 / (nu - 2 + u * u);
        double byCentred = -(nu + 1) * u * weight * narrowing;
        logVariances.add(path.variance[t]);
        logKernels.add(1 + u * u / (nu - 2));
        shares += u * u * weight;
        byA += byCentred;
        byB += byCentred * z;
        byLambda -= byCentred * u * side;
        path.byError[t] = byCentred * b * precision;
        path.byVariance[t] = -(byCentred * b * z + 1) * precision * precision / 2;
      }
      byA -= byB * a / b;
      double byNu =
          path.days * logConstantByNu(nu)
              + ((nu + 1) / (nu - 2) * shares - logKernels.total()) / 2
              + byA * a * (logConstantByNu(nu) + 1 / (nu - 2) - 1 / (nu - 1));
      byShape[0] = -nu * nu * byNu;
      byShape[1] = byLambda + byB * 3 * lambda / b + byA * aByLambda;
      return path.days * (logConstant(nu) + FastMath.log(b))
          - (logVariances.total() + (nu + 1) * logKernels.total()) / 2;
    }
  };

  /** ln c, where c is the density at zero of Student's t with unit variance. */
  private static double logConstant(double nu) {
    return Gamma.logGamma((nu + 1) / 2)
        - Gamma.logGamma(nu / 2)
        - FastMath.log(Math.PI * (nu - 2)) / 2;
  }

  private static double logConstantByNu(double nu) {
    return (Gamma.digamma((nu + 1) / 2) - Gamma.digamma(nu / 2) - 1 / (nu - 2)) / 2;
  }

  static Innovation read(Parameters keys, Innovation fallback) {
    return keys.choice("errors", fallback, "the distribution of the errors");
  }

  List<BoundedParameter> unknowns() {
    BoundedParameter nu = new BoundedParameter("nu", 0.12, 1 / 500.0, 1 / 2.1);
    return switch (this) {
      case NORMAL -> List.of();
      case STUDENT_T -> List.of(nu);
      case SKEWED_T -> List.of(nu, new BoundedParameter("lambda", 0, -0.95, 0.95));
    };
  }

  /** Also sets the derivatives by each day's error and variance, and by the shape. */
  abstract double logLikelihood(double[] shape, Trajectory path, double[] byShape);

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

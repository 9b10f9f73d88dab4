package evovol.model.garch;

import evovol.stats.BoundedParameter;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The log-linear Realized GARCH of Hansen, Huang and Shek (2012): ln h(t) = ω + β·ln h(t−1) + γ·ln
 * x(t−1), from h(1) = s. A second equation ties the realised measure to the day's variance and
 * shock: ln x(t) = ξ + φ·ln h(t) + τ₁·z + τ₂·(z² − 1) + u(t), with u normal and of deviation σ. The
 * coefficients come in that order.
 */
record MeasuredVariance() implements LogVariance {
  private static final int OMEGA = 0;
  private static final int BETA = 1;
  private static final int GAMMA = 2;
  private static final int XI = 3;
  private static final int PHI = 4;
  private static final int TAU_1 = 5;
  private static final int TAU_2 = 6;
  private static final int SIGMA = 7;

  @Override
  public List<BoundedParameter> unknowns(StartingPoint start) {
    double gamma = Math.min(2.5 * start.alpha(), start.persistence() / 2);
    return List.of(
        BoundedParameter.free("omega", 0),
        new BoundedParameter("beta", start.persistence() - gamma, 0, 1),
        new BoundedParameter("gamma", gamma, 0, 5),
        BoundedParameter.free("xi", 0),
        new BoundedParameter("phi", 1, 0, 10),
        BoundedParameter.free("tau1", 0),
        BoundedParameter.free("tau2", 0),
        new BoundedParameter("sigma_u", 1, 0.01, 100));
  }

  @Override
  public void forward(double[] c, Trajectory path) {
    double[] logs = path.logRealised();
    double logH = FastMath.log(path.start);
    for (int t = 0; t <= path.days; t++) {
      logH = t == 0 ? logH : c[OMEGA] + c[BETA] * logH + c[GAMMA] * logs[t - 1];
      path.logVariance[t] = logH;
      path.variance[t] = FastMath.exp(logH);
    }
  }

  private static double measurementError(double[] c, Trajectory path, int t, double z) {
    double leverage = c[TAU_1] * z + c[TAU_2] * (z * z - 1);
    return path.logRealised()[t] - c[XI] - c[PHI] * path.logVariance[t] - leverage;
  }

  @Override
  public double logLikelihoodOfRealised(double[] c, Trajectory path) {
    double squares = 0;
    for (int t = 0; t < path.days; t++) {
      double u = measurementError(c, path, t, path.error[t] / Math.sqrt(path.variance[t]));
      squares += u * u;
    }
    double variance = c[SIGMA] * c[SIGMA];
    return -(path.days * FastMath.log(2 * Math.PI * variance) + squares / variance) / 2;
  }

  @Override
  public double[] backward(double[] c, Trajectory path) {
    double[] gradient = new double[c.length];
    double byLogH = 0;
    for (int t = path.days - 1; t >= 0; t--) {
      // Here byLogH is still the derivative by ln h(t+1), which this day feeds.
      gradient[OMEGA] += byLogH;
      gradient[BETA] += byLogH * path.logVariance[t];
      gradient[GAMMA] += byLogH * path.logRealised()[t];
      double precision = 1 / Math.sqrt(path.variance[t]);
      double z = path.error[t] * precision;
      double u = measurementError(c, path, t, z);
      double byFit = u / (c[SIGMA] * c[SIGMA]);
      double byZ = byFit * (c[TAU_1] + 2 * c[TAU_2] * z);
      gradient[XI] += byFit;
      gradient[PHI] += byFit * path.logVariance[t];
      gradient[TAU_1] += byFit * z;
      gradient[TAU_2] += byFit * (z * z - 1);
      gradient[SIGMA] += (byFit * u - 1) / c[SIGMA];
      path.byError[t] += byZ * precision;
      byLogH =
          path.byVariance[t] * path.variance[t] + byFit * c[PHI] - byZ * z / 2 + c[BETA] * byLogH;
    }
    path.byStart = byLogH / path.start;
    return gradient;
  }

  @Override
  public double[] rescaled(double[] c, double unit) {
    double[] rescaled = c.clone();
    double shift = 2 * FastMath.log(unit);
    rescaled[OMEGA] += (1 - c[BETA] - c[GAMMA]) * shift;
    rescaled[XI] += (1 - c[PHI]) * shift;
    return rescaled;
  }

  @Override
  public double persistence(double[] c) {
    return c[BETA] + c[GAMMA] * c[PHI];
  }
}

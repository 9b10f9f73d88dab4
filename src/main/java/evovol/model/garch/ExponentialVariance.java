package evovol.model.garch;

import evovol.stats.BoundedParameter;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Nelson (1991): ln h(t) = ω + α·(|z| − √(2/π)) + γ·z + β·ln h(t−1) + δ·|ê(t)| / √h(t−1), where z =
 * e(t−1) / √h(t−1). The coefficients are ω, α, β, γ, then δ where present.
 */
record ExponentialVariance(GreyTerm grey) implements LogVariance {
  private static final int OMEGA = 0;
  private static final int ALPHA = 1;
  private static final int BETA = 2;
  private static final int GAMMA = 3;
  private static final int DELTA = 4;
  private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);

  /**
   * |z| is a parabola this close to zero. Its corner would put one in the likelihood at every
   * return, and the maximum in μ would often sit on one, with no gradient or Hessian.
   */
  private static final double CORNER = 1e-3;

  @Override
  public List<BoundedParameter> unknowns(StartingPoint start) {
    List<BoundedParameter> unknowns = new ArrayList<>();
    double omega = (1 - start.persistence()) * FastMath.log(start.variance());
    unknowns.add(BoundedParameter.free("omega", omega));
    // With α or δ below zero the recursion amplifies its own errors, and the likelihood is noise.
    unknowns.add(new BoundedParameter("alpha", 2 * start.alpha(), 0, 5));
    unknowns.add(new BoundedParameter("beta", start.persistence(), 0, 1));
    unknowns.add(new BoundedParameter("gamma", 0, -5, 5));
    if (grey == GreyTerm.ADDED) {
      unknowns.add(new BoundedParameter("delta", 0, 0, 5));
    }
    return unknowns;
  }

  private double delta(double[] c) {
    return grey == GreyTerm.ADDED ? c[DELTA] : 0;
  }

  @Override
  public void forward(double[] c, Trajectory path) {
    double delta = delta(c);
    double logH = FastMath.log(path.start);
    double precision = 1 / Math.sqrt(path.start);
    for (int t = 0; t <= path.days; t++) {
      double news = delta * size(path.expectedError[t] * precision);
      if (t > 0) {
        double z = grey.shock(path, t) * precision;
        news += c[ALPHA] * (size(z) - MEAN_SIZE) + c[GAMMA] * z;
      }
      logH = c[OMEGA] + c[BETA] * logH + news;
      precision = FastMath.exp(-logH / 2);
      path.logVariance[t] = logH;
      path.variance[t] = 1 / (precision * precision);
    }
  }

  @Override
  public double[] backward(double[] c, Trajectory path) {
    double[] gradient = new double[c.length];
    double delta = delta(c);
    double carried = 0;
    for (int t = path.days - 1; t >= 0; t--) {
      double byLogH = path.byVariance[t] * path.variance[t] + carried;
      double precision = 1 / Math.sqrt(t > 0 ? path.variance[t - 1] : path.start);
      double expected = path.expectedError[t] * precision;
      double byExpected = byLogH * delta * slope(expected);
      path.byExpectedError[t] = byExpected * precision;
      carried = byLogH * c[BETA] - byExpected * expected / 2;
      gradient[OMEGA] += byLogH;
      gradient[BETA] += byLogH * (t > 0 ? path.logVariance[t - 1] : FastMath.log(path.start));
      if (grey == GreyTerm.ADDED) {
        gradient[DELTA] += byLogH * size(expected);
      }
      if (t > 0) {
        double z = grey.shock(path, t) * precision;
        double byZ = byLogH * (c[ALPHA] * slope(z) + c[GAMMA]);
        grey.addDerivativeByShock(path, t, byZ * precision);
        carried -= byZ * z / 2;
        gradient[ALPHA] += byLogH * (size(z) - MEAN_SIZE);
        gradient[GAMMA] += byLogH * z;
      }
    }
    path.byStart = carried / path.start;
    return gradient;
  }

  private static double size(double z) {
    double size = Math.abs(z);
    return size < CORNER ? (z * z / CORNER + CORNER) / 2 : size;
  }

  private static double slope(double z) {
    return Math.abs(z) < CORNER ? z / CORNER : Math.copySign(1, z);
  }

  @Override
  public double[] rescaled(double[] c, double unit) {
    double[] rescaled = c.clone();
    rescaled[OMEGA] += (1 - c[BETA]) * 2 * FastMath.log(unit);
    return rescaled;
  }

  @Override
  public double persistence(double[] c) {
    return c[BETA];
  }
}

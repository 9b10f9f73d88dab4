package evovol.model.garch;

import evovol.stats.BoundedParameter;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The APARCH of Ding, Granger and Engle (1993): with p(t) = h(t)^(δ/2), p(t) = ω + α·(|e(t−1)| −
 * γ·e(t−1))^δ + β·p(t−1). The coefficients are ω, α, β, γ and δ.
 */
record PowerVariance() implements VarianceEquation {
  private static final int OMEGA = 0;
  private static final int ALPHA = 1;
  private static final int BETA = 2;
  private static final int GAMMA = 3;
  private static final int DELTA = 4;

  /**
   * |e| is √(e² + this·s). For δ up to 1 its corner would put one in the likelihood at every
   * return.
   */
  private static final double CORNER = 1e-6;

  @Override
  public List<BoundedParameter> unknowns(StartingPoint start) {
    double omega = (1 - start.persistence()) * start.variance();
    return List.of(
        new BoundedParameter("omega", omega, 1e-6 * start.variance(), 100),
        new BoundedParameter("alpha", start.alpha(), 0, 1),
        new BoundedParameter("beta", start.beta(), 0, 1),
        new BoundedParameter("gamma", 0, -0.999, 0.999),
        new BoundedParameter("delta", 2, 0.5, 4));
  }

  @Override
  public void forward(double[] c, Trajectory path) {
    double power = c[OMEGA] + (c[ALPHA] + c[BETA]) * FastMath.pow(path.start, c[DELTA] / 2);
    for (int t = 0; t <= path.days; t++) {
      path.logVariance[t] = 2 * FastMath.log(power) / c[DELTA];
      path.variance[t] = FastMath.exp(path.logVariance[t]);
      if (t < path.days) {
        double news = FastMath.exp(c[DELTA] * FastMath.log(shock(c, path, t)));
        power = c[OMEGA] + c[ALPHA] * news + c[BETA] * power;
      }
    }
  }

  private static double size(Trajectory path, int t) {
    return Math.sqrt(path.error[t] * path.error[t] + CORNER * path.start);
  }

  private static double shock(double[] c, Trajectory path, int t) {
    return size(path, t) - c[GAMMA] * path.error[t];
  }

  @Override
  public double[] backward(double[] c, Trajectory path) {
    double[] gradient = new double[c.length];
    double delta = c[DELTA];
    double byPower = 0;
    path.byStart = 0;
    for (int t = path.days - 1; t >= 0; t--) {
      // Here byPower is still the derivative by p(t+1), which this day's shock and p(t) feed.
      double power = FastMath.exp(delta * path.logVariance[t] / 2);
      double shock = shock(c, path, t);
      double logShock = FastMath.log(shock);
      double byNews = byPower * FastMath.exp(delta * logShock);
      double byShock = c[ALPHA] * byNews * delta / shock;
      gradient[ALPHA] += byNews;
      gradient[BETA] += byPower * power;
      gradient[GAMMA] -= byShock * path.error[t];
      path.byError[t] += byShock * (path.error[t] / size(path, t) - c[GAMMA]);
      path.byStart += byShock * CORNER / (2 * size(path, t));
      double byLogH = path.byVariance[t] * path.variance[t];
      gradient[DELTA] += c[ALPHA] * byNews * logShock - byLogH * path.logVariance[t] / delta;
      byPower = 2 * byLogH / (delta * power) + c[BETA] * byPower;
      gradient[OMEGA] += byPower;
    }
    double first = byPower * FastMath.pow(path.start, delta / 2);
    gradient[ALPHA] += first;
    gradient[BETA] += first;
    gradient[DELTA] += (c[ALPHA] + c[BETA]) * first * FastMath.log(path.start) / 2;
    path.byStart += (c[ALPHA] + c[BETA]) * first * delta / (2 * path.start);
    return gradient;
  }

  @Override
  public double[] rescaled(double[] c, double unit) {
    double[] rescaled = c.clone();
    rescaled[OMEGA] *= FastMath.pow(unit, c[DELTA]);
    return rescaled;
  }

  /** β + α·E(|z| − γz)^δ, with the window's mean for the expectation. */
  @Override
  public double persistence(double[] c, Trajectory fitted) {
    double sum = 0;
    for (int t = 0; t < fitted.days; t++) {
      sum += FastMath.pow(shock(c, fitted, t) / Math.sqrt(fitted.variance[t]), c[DELTA]);
    }
    return c[BETA] + c[ALPHA] * sum / fitted.days;
  }

  /** The expected p, to the power 2/δ. That is the expected variance only when δ is 2. */
  @Override
  public double[] ahead(double[] c, double[] expectations, double next, int days) {
    double[] path = new double[days];
    path[0] = next;
    double power = days > 1 ? FastMath.pow(next, c[DELTA] / 2) : 0;
    for (int day = 1; day < days; day++) {
      power = c[OMEGA] + expectations[0] * power;
      path[day] = FastMath.pow(power, 2 / c[DELTA]);
    }
    return path;
  }
}

package evovol.model.garch;

import evovol.stats.BoundedParameter;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Bollerslev (1986) and, when asymmetric, Glosten, Jagannathan and Runkle (1993): h(t) = ω + (α +
 * γ·[e(t−1) is negative])·e(t−1)² + β·h(t−1) + δ·ê(t)².
 *
 * <p>The coefficients are ω, α, β, then α + γ and δ where present. Holding α + γ rather than γ
 * makes a positive variance a matter of simple bounds.
 *
 * @param skewed whether falls may carry more or less than half of the variance
 */
record QuadraticVariance(boolean asymmetric, boolean skewed, GreyTerm grey)
    implements VarianceEquation {
  static final QuadraticVariance GARCH = new QuadraticVariance(false, false, GreyTerm.NONE);

  private static final int OMEGA = 0;
  private static final int ALPHA = 1;
  private static final int BETA = 2;

  @Override
  public List<BoundedParameter> unknowns(StartingPoint start) {
    List<BoundedParameter> unknowns = new ArrayList<>();
    double omega = (1 - start.persistence()) * start.variance();
    unknowns.add(new BoundedParameter("omega", omega, 1e-6 * start.variance(), 100));
    unknowns.add(
        new BoundedParameter("alpha", start.alpha(), 0, grey == GreyTerm.REPLACING ? 10 : 1));
    unknowns.add(new BoundedParameter("beta", start.beta(), 0, 1));
    if (asymmetric) {
      unknowns.add(
          new BoundedParameter("gamma", start.alpha(), 0, grey == GreyTerm.REPLACING ? 10 : 2));
    }
    if (grey == GreyTerm.ADDED) {
      unknowns.add(new BoundedParameter("delta", 0, 0, 10));
    }
    return unknowns;
  }

  /** Where the response to a negative shock is held. */
  private int afterFall() {
    return asymmetric ? BETA + 1 : ALPHA;
  }

  private double delta(double[] c) {
    return grey == GreyTerm.ADDED ? c[c.length - 1] : 0;
  }

  @Override
  public void forward(double[] c, Trajectory path) {
    double[] response = {c[ALPHA], c[afterFall()]};
    double omega = c[OMEGA];
    double beta = c[BETA];
    double delta = delta(c);
    double[] expected = path.expectedError;
    double h = omega + evenPersistence(c) * path.start + delta * expected[0] * expected[0];
    path.variance[0] = h;
    for (int t = 1; t <= path.days; t++) {
      double shock = grey.shock(path, t);
      double news = response[signBit(shock)] * shock * shock + delta * expected[t] * expected[t];
      h = omega + news + beta * h;
      path.variance[t] = h;
    }
  }

  @Override
  public double[] backward(double[] c, Trajectory path) {
    double[] response = {c[ALPHA], c[afterFall()]};
    double delta = delta(c);
    double byOmega = 0;
    double[] byResponse = new double[2];
    double byBeta = 0;
    double byDelta = 0;
    double byH = 0;
    for (int t = path.days - 1; t >= 0; t--) {
      byH = path.byVariance[t] + c[BETA] * byH;
      double expected = path.expectedError[t];
      byOmega += byH;
      byDelta += byH * expected * expected;
      path.byExpectedError[t] = 2 * byH * delta * expected;
      if (t > 0) {
        double shock = grey.shock(path, t);
        byResponse[signBit(shock)] += byH * shock * shock;
        byBeta += byH * path.variance[t - 1];
        grey.addDerivativeByShock(path, t, 2 * byH * response[signBit(shock)] * shock);
      }
    }
    path.byStart = byH * evenPersistence(c);
    double[] gradient = new double[c.length];
    gradient[OMEGA] = byOmega;
    gradient[ALPHA] = byResponse[0] + byH * path.start / 2;
    gradient[afterFall()] += byResponse[1] + byH * path.start / 2;
    gradient[BETA] = byBeta + byH * path.start;
    if (grey == GreyTerm.ADDED) {
      gradient[c.length - 1] = byDelta;
    }
    return gradient;
  }

  /** An index in place of a branch, which the processor would guess wrongly every other day. */
  private static int signBit(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> 63);
  }

  @Override
  public double[] reported(double[] c) {
    double[] reported = c.clone();
    if (asymmetric) {
      reported[afterFall()] -= c[ALPHA];
    }
    return reported;
  }

  @Override
  public double[] held(double[] reported) {
    double[] held = reported.clone();
    if (asymmetric) {
      held[afterFall()] += reported[ALPHA];
    }
    return held;
  }

  /** α + γ/2 + β, which takes half of the variance to come from falls. */
  private double evenPersistence(double[] c) {
    return (c[ALPHA] + c[afterFall()]) / 2 + c[BETA];
  }

  @Override
  public double persistence(double[] c, Trajectory fitted) {
    return meanResponse(c, fitted) + c[BETA];
  }

  /** α + γ times the share of z² that comes from falls. */
  private double meanResponse(double[] c, Trajectory fitted) {
    if (!skewed) {
      return (c[ALPHA] + c[afterFall()]) / 2;
    }
    double[] squares = new double[2];
    for (double z : fitted.standardisedErrors()) {
      squares[signBit(z)] += z * z;
    }
    return (c[ALPHA] * squares[0] + c[afterFall()] * squares[1]) / (squares[0] + squares[1]);
  }

  /** E e² = h, and E ê² is h times the window's ratio of the two. */
  @Override
  public double[] expectations(double[] c, Trajectory fitted, int days) {
    double squares = StatUtils.sumSq(fitted.expectedError, 1, fitted.days);
    double ratio = squares / StatUtils.sum(fitted.variance, 0, fitted.days);
    double response = meanResponse(c, fitted) * (grey == GreyTerm.REPLACING ? ratio : 1);
    return new double[] {c[BETA] + response + delta(c) * ratio};
  }
}

package evovol.model.garch;

import evovol.stats.BoundedParameter;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * GARCH-X (Engle 2002): h(t) = ω + α·e(t−1)² + β·h(t−1) + γ·x(t−1), from h(1) = s, with the
 * coefficients in that order. Without the squared error it is HEAVY's equation for returns, in
 * which α is the coefficient of x.
 */
record DrivenVariance(boolean withErrors) implements VarianceEquation {
  private static final int OMEGA = 0;
  private static final int ALPHA = 1;
  private static final int BETA = 2;
  private static final int GAMMA = 3;

  @Override
  public List<BoundedParameter> unknowns(StartingPoint start) {
    double omega = (1 - start.persistence()) * start.variance();
    BoundedParameter constant = new BoundedParameter("omega", omega, 1e-6 * start.variance(), 100);
    BoundedParameter beta = new BoundedParameter("beta", start.beta(), 0, 1);
    return withErrors
        ? List.of(
            constant,
            new BoundedParameter("alpha", start.alpha() / 2, 0, 1),
            beta,
            new BoundedParameter("gamma", start.alpha() / 2, 0, 100))
        : List.of(constant, new BoundedParameter("alpha", start.alpha(), 0, 100), beta);
  }

  private double ofError(double[] c) {
    return withErrors ? c[ALPHA] : 0;
  }

  /** Where the coefficient of x is held. */
  private int ofRealised() {
    return withErrors ? GAMMA : ALPHA;
  }

  @Override
  public void forward(double[] c, Trajectory path) {
    double alpha = ofError(c);
    double gamma = c[ofRealised()];
    double h = path.start;
    path.variance[0] = h;
    for (int t = 0; t < path.days; t++) {
      double news = alpha * path.error[t] * path.error[t] + gamma * path.realised[t];
      h = c[OMEGA] + news + c[BETA] * h;
      path.variance[t + 1] = h;
    }
  }

  @Override
  public double[] backward(double[] c, Trajectory path) {
    double[] gradient = new double[c.length];
    double byH = 0;
    for (int t = path.days - 1; t >= 0; t--) {
      // Here byH is still the derivative by h(t+1), which this day feeds.
      gradient[OMEGA] += byH;
      gradient[ALPHA] += withErrors ? byH * path.error[t] * path.error[t] : 0;
      gradient[BETA] += byH * path.variance[t];
      gradient[ofRealised()] += byH * path.realised[t];
      path.byError[t] += 2 * byH * ofError(c) * path.error[t];
      byH = path.byVariance[t] + c[BETA] * byH;
    }
    path.byStart = byH;
    return gradient;
  }

  /** E x is h times the window's ratio of the two. */
  @Override
  public double persistence(double[] c, Trajectory fitted) {
    double realised = StatUtils.sum(fitted.realised);
    double variances = StatUtils.sum(fitted.variance, 0, fitted.days);
    return ofError(c) + c[BETA] + c[ofRealised()] * realised / variances;
  }
}

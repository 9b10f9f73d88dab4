package evovol.model.garch;

import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.IteratedModel;
import evovol.model.Seed;
import evovol.model.Summary;
import java.util.List;

/**
 * Shephard and Sheppard (2010). The variance of returns is h(t) = ω + α·x(t−1) + β·h(t−1), for a
 * realised measure x. Days beyond the next need a forecast of x, whose mean μ(t) has an equation of
 * the same form. That one is fitted apart, as a GARCH(1,1) of √x.
 *
 * @param specification the equation for h
 */
record Heavy(Specification specification, Returns returns) implements IteratedModel {
  private static final Specification MEASURE =
      new Specification(MeanEquation.ZERO, QuadraticVariance.GARCH, Innovation.NORMAL);

  /** Marks the coefficients of the realised measure's equation. */
  private static final String SUFFIX = "_rm";

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    returns.requireRecent(training, target);
    Observations sample = returns.observe(training, target, seed);
    Summary.Builder summary =
        new Estimate(specification, sample)
            .summaryWith(new Estimate(MEASURE, sample.roots()), SUFFIX);
    return restore(returns.withRatio(summary, training, target), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Recursion variance = Recursion.of(specification, summary, "");
    Recursion mean = Recursion.of(MEASURE, summary, SUFFIX);
    double[] c = variance.coefficients().variance();
    double[] m = mean.coefficients().variance();
    VarianceForecaster.Filter filter =
        sample -> {
          double[] h = variance.filter(sample).variance;
          double[] mu = mean.filter(sample.roots()).variance;
          return days -> ahead(c, h[days], m, mu[days], target.horizon());
        };
    return new VarianceForecaster(returns, target, seed, training.firstTarget(), filter, summary);
  }

  /** Each equation's coefficients are ω, α and β, and each comes with its next day's value. */
  static double[] ahead(double[] c, double variance, double[] m, double mean, int days) {
    double[] path = new double[days];
    path[0] = variance;
    double mu = mean;
    for (int day = 1; day < days; day++) {
      path[day] = c[0] + c[1] * mu + c[2] * path[day - 1];
      mu = m[0] + (m[1] + m[2]) * mu;
    }
    return path;
  }

  @Override
  public List<String> needs() {
    return returns.needs();
  }
}

package evovol.model.garch;

import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.IteratedModel;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.grey.Grey;
import java.util.List;

/** The conditional variance of daily returns, as a forecast of the target. */
record Garch(Specification specification, Returns returns) implements IteratedModel {
  private static final String EXPECTATIONS = "expectations";

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    returns.requireRecent(training, target);
    Estimate estimate = new Estimate(specification, returns.observe(training, target, seed));
    Summary.Builder summary =
        estimate.summary().state(EXPECTATIONS, estimate.expectations(target.horizon()));
    return restore(returns.withRatio(summary, training, target), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Recursion recursion = Recursion.of(specification, summary, "");
    VarianceEquation equation = specification.variance();
    double[] c = recursion.coefficients().variance();
    double[] expectations = summary.state(EXPECTATIONS, 1);
    VarianceForecaster.Filter filter =
        sample -> {
          double[] variances = recursion.filter(sample).variance;
          return days -> equation.ahead(c, expectations, variances[days], target.horizon());
        };
    return new VarianceForecaster(returns, target, seed, training.firstTarget(), filter, summary);
  }

  @Override
  public List<String> needs() {
    return returns.needs();
  }

  @Override
  public boolean seeded() {
    return returns.grey() == Grey.GAGM;
  }
}

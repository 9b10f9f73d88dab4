package evovol.model.garch;

import evovol.feature.Series;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.IteratedModel;
import evovol.model.Seed;
import evovol.model.Summary;
import java.util.Arrays;
import java.util.List;

/**
 * RiskMetrics (1996): h(t) = λ·h(t−1) + (1 − λ)·r(t−1)², the same for every day to come. The
 * weights are divided by their sum over the known returns, so no starting value is needed.
 */
record Ewma(double lambda, Returns returns) implements IteratedModel {
  /** Older returns are left out, as they are beyond the precision of the sum. */
  private static final double LEAST_WEIGHT = 1e-18;

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    returns.requireRecent(training, target);
    double[] window = training.unfilled(Returns.COLUMN).from(training.firstTarget());
    if (Arrays.stream(window).noneMatch(r -> r * r > 0)) {
      throw new FitFailedException("the returns are all zero");
    }
    int days = (int) Arrays.stream(window).filter(r -> !Double.isNaN(r)).count();
    Summary.Builder summary = Summary.of(days, window.length - days).estimate("lambda", lambda);
    return restore(returns.withRatio(summary, training, target), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    return Iterated.flat(
        target,
        known -> target.of(returns.ratio(summary, known, target) * variance(known)),
        summary);
  }

  /** A missing return is stepped over. */
  private double variance(History known) {
    Series daily = known.unfilled(Returns.COLUMN);
    double squares = 0;
    double weights = 0;
    double weight = 1;
    for (int row = known.size() - 1; row >= 0 && weight > LEAST_WEIGHT; row--) {
      double r = daily.get(row);
      if (!Double.isNaN(r)) {
        squares += weight * r * r;
        weights += weight;
        weight *= lambda;
      }
    }
    return squares / weights;
  }

  @Override
  public List<String> needs() {
    return returns.needs();
  }
}

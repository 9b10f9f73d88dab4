package evovol.model.garch;

import evovol.market.Feature;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Forecaster;
import evovol.model.Measure;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.grey.Grey;
import evovol.model.linear.Autoregression;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The conditional variance of daily returns, as a forecast of the target.
 *
 * @param greyDays how many returns each grey forecast is made from
 * @param measure the column to whose level the variance is scaled
 */
record Garch(Specification specification, Grey grey, int greyDays, Measure measure)
    implements Model {
  private static final String RETURN = Role.RETURN.key();

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    if (haveStopped(training)) {
      throw new FitFailedException("the last six rows have no return");
    }
    int first = training.firstTarget();
    Estimate estimate = specification.fit(sample(training, first, seed));
    double share = share(training, measure.in(target));
    List<DoubleUnaryOperator> ahead =
        IntStream.range(target.mean() ? 0 : target.horizon() - 1, target.horizon())
            .mapToObj(estimate::ahead)
            .toList();
    return new Forecaster(
        known -> {
          Path path = estimate.filter(sample(known, first, seed));
          double next = haveStopped(known) ? Double.NaN : path.variance[path.days];
          return Autoregression.outcome(
              target,
              ahead.stream().mapToDouble(h -> target.of(share * h.applyAsDouble(next))).toArray());
        },
        estimate.summary().statistic("targetRatio", share).build());
  }

  private boolean haveStopped(History known) {
    return Double.isNaN(known.column(RETURN).last());
  }

  /** A missing return is stepped over, since repeating the last one would invent a shock. */
  private Sample sample(History known, int first, Seed seed) {
    Optional<Feature> forecast =
        grey == Grey.NONE ? Optional.empty() : Optional.of(grey.forecast(RETURN, greyDays, seed));
    return Sample.of(known, first, known.unfilled(RETURN), List.of(), forecast);
  }

  /** The window's mean of the target over its mean squared return, as RV omits the night. */
  private double share(History training, Target target) {
    double[] variances = training.unfilled(target.column()).from(training.firstTarget());
    double[] returns = training.unfilled(RETURN).from(training.firstTarget());
    double measured = 0;
    double squared = 0;
    for (int t = 0; t < returns.length; t++) {
      if (!Double.isNaN(variances[t] + returns[t])) {
        measured += variances[t];
        squared += returns[t] * returns[t];
      }
    }
    return squared > 0 ? measured / squared : 1;
  }

  @Override
  public List<String> needs() {
    return Stream.concat(Stream.of(RETURN), measure.needs().stream()).toList();
  }

  @Override
  public Stepping stepping() {
    return Stepping.ITERATED;
  }
}

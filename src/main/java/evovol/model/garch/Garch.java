package evovol.model.garch;

import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.Measure;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.grey.Grey;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The conditional variance of daily returns, as a forecast of the target.
 *
 * @param greyDays how many returns each grey forecast is made from
 * @param measure the column to whose level the variance is scaled
 */
record Garch(Specification specification, Grey grey, int greyDays, Measure measure)
    implements Model {
  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Returns.requireRecent(training);
    int first = training.firstTarget();
    Estimate estimate = specification.fit(sample(training, first, seed));
    double share = Returns.targetRatio(training, measure.in(target));
    List<DoubleUnaryOperator> ahead =
        IntStream.range(0, target.horizon()).mapToObj(estimate::ahead).toList();
    return new Iterated(
        target,
        known -> {
          Path path = estimate.filter(sample(known, first, seed));
          double next = Returns.haveStopped(known) ? Double.NaN : path.variance[path.days];
          return ahead.stream()
              .mapToDouble(h -> target.of(share * h.applyAsDouble(next)))
              .toArray();
        },
        estimate.summary().statistic("targetRatio", share).build());
  }

  /** A missing return is stepped over, since repeating the last one would invent a shock. */
  private Sample sample(History known, int first, Seed seed) {
    Optional<double[]> forecast =
        grey == Grey.NONE
            ? Optional.empty()
            : Optional.of(grey.forecasts(known, first - 1, Returns.COLUMN, greyDays, seed));
    return Sample.of(known, first, known.unfilled(Returns.COLUMN), List.of(), forecast);
  }

  @Override
  public List<String> needs() {
    return Returns.and(measure);
  }

  @Override
  public Stepping stepping() {
    return Stepping.ITERATED;
  }
}

package evovol.model.garch;

import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.IteratedModel;
import evovol.model.Measure;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.grey.Grey;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The conditional variance of daily returns, as a forecast of the target.
 *
 * @param greyDays how many returns each grey forecast is made from
 * @param regressor what drives the variance besides the returns, if anything
 * @param measure the column to whose level the variance is scaled
 */
record Garch(
    Specification specification,
    Grey grey,
    int greyDays,
    Optional<Regressor> regressor,
    Measure measure)
    implements IteratedModel {
  private static final String EXPECTATIONS = "expectations";

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Target measured = measure.in(target);
    Returns.requireRecent(training);
    regressor.ifPresent(x -> x.requireRecent(training, measured));
    Estimate estimate = Estimate.of(specification, observe(training, measured, seed));
    Summary.Builder summary =
        estimate.summary().state(EXPECTATIONS, estimate.expectations(target.horizon()));
    return restore(Returns.withRatio(summary, training, measured), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Target measured = measure.in(target);
    Recursion recursion = Recursion.of(specification, summary, "");
    VarianceEquation equation = specification.variance();
    double[] c = recursion.coefficients().variance();
    double[] expectations = summary.state(EXPECTATIONS, 1);
    return new VarianceForecaster(
        target,
        training.firstTarget(),
        known ->
            Returns.haveStopped(known)
                || regressor.filter(x -> x.hasStopped(known, measured)).isPresent(),
        known -> observe(known, measured, seed),
        sample -> {
          double[] variances = recursion.filter(sample).variance;
          return days -> equation.ahead(c, expectations, variances[days], target.horizon());
        },
        summary);
  }

  /** A missing return is stepped over, since repeating the last one would invent a shock. */
  private Observations observe(History known, Target target, Seed seed) {
    int first = known.firstTarget();
    Optional<double[]> forecast =
        grey == Grey.NONE
            ? Optional.empty()
            : Optional.of(grey.forecasts(known, first - 1, Returns.COLUMN, greyDays, seed));
    return Observations.ofReturns(known, forecast, regressor.map(x -> x.in(target)));
  }

  @Override
  public List<String> needs() {
    return Stream.concat(
            Returns.and(measure).stream(), regressor.stream().flatMap(x -> x.needs().stream()))
        .distinct()
        .toList();
  }

  @Override
  public boolean seeded() {
    return grey == Grey.GAGM;
  }
}

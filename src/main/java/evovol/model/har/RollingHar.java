package evovol.model.har;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Summary;
import evovol.model.linear.Smearing;
import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A HAR fit from the market's running sums, which makes daily refits cheap. It serves the usual
 * window, in which nothing is missing, constant or collinear.
 *
 * @param quick has the estimates, but no standard errors or statistics
 * @param general gives those by the general method, if they are asked for
 */
record RollingHar(Fitted quick, Supplier<Summary.Builder> general) implements Fitted {
  /**
   * The estimates on the rows that a {@link evovol.market.Design} would take, if the window is a
   * usual one.
   */
  static Optional<Summary> estimate(
      History training, Target target, Regressors regressors, List<Feature> inputs) {
    int lead = target.horizon();
    int start = Math.max(training.firstTarget(), lead);
    int first = start;
    for (Feature input : inputs) {
      first = Math.max(first, input.reach() + lead);
      if (Double.isNaN(training.series(input).last())) {
        return Optional.empty();
      }
    }
    int rows = training.size() - first;
    if (rows <= Math.max(first - start, inputs.size())) {
      return Optional.empty();
    }
    Feature response = regressors.response(target);
    double[] b = training.regress(response, lead, inputs, first).orElse(null);
    if (b == null) {
      return Optional.empty();
    }
    Summary.Builder summary = Summary.of(rows, 0).estimate(Regression.INTERCEPT, b[0]);
    for (int k = 0; k < inputs.size(); k++) {
      summary.estimate(inputs.get(k).name(), b[k + 1]);
    }
    if (regressors.inLogs()) {
      double[] residuals = training.series(response).from(first);
      double[] input = new double[rows];
      for (int k = 0; k < inputs.size(); k++) {
        training.series(inputs.get(k)).copyTo(first - lead, rows, input, 0);
        Vectors.addTo(residuals, -b[k + 1], input);
      }
      for (int t = 0; t < rows; t++) {
        residuals[t] -= b[0];
      }
      summary.state(Smearing.SHIFT, Smearing.of(target, residuals).shift());
    }
    return Optional.of(summary.build());
  }

  @Override
  public Forecast forecast(History known) {
    return quick.forecast(known);
  }

  /** The two fits differ in their last digits, and a saved model is to repeat the quick one's. */
  @Override
  public Summary summary() {
    Summary own = quick.summary();
    Summary.Builder summary = general.get();
    summary
        .build()
        .coefficients()
        .forEach(
            (name, c) ->
                summary.coefficient(
                    name,
                    new Summary.Coefficient(
                        own.estimate(name), c.standardError(), c.neweyWestError())));
    own.state().keySet().forEach(name -> summary.state(name, own.state(name, 1)));
    return summary.build();
  }

  @Override
  public Summary briefSummary() {
    return quick.briefSummary();
  }
}

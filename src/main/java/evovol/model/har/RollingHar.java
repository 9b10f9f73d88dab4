package evovol.model.har;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Summary;
import evovol.model.linear.Smearing;
import evovol.stats.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A HAR fit from the market's running sums, which makes daily refits cheap. It serves the usual
 * window, in which nothing is missing, constant or collinear.
 */
final class RollingHar implements Fitted {
  /** Kept from one window to the next, as fresh memory would cost more than the sums in it. */
  private static final ThreadLocal<double[][]> WORK =
      ThreadLocal.withInitial(() -> new double[2][0]);

  private final List<Feature> inputs;
  private final double[] coefficients;
  private final int rows;
  private final Optional<Smearing> smearing;
  private final Function<UnaryOperator<Summary.Builder>, Summary> inFull;

  private RollingHar(
      List<Feature> inputs,
      double[] coefficients,
      int rows,
      Optional<Smearing> smearing,
      Function<UnaryOperator<Summary.Builder>, Summary> inFull) {
    this.inputs = inputs;
    this.coefficients = coefficients;
    this.rows = rows;
    this.smearing = smearing;
    this.inFull = inFull;
  }

  /**
   * The fit on the rows that a {@link evovol.market.Design} would take, if the window is a usual
   * one.
   *
   * @param inLogs whether the response is ln variance, and so needs smearing
   * @param inFull gives the general fit's summary, with its errors, after some change to it
   */
  static Optional<Fitted> fit(
      History training,
      Target target,
      Feature response,
      List<Feature> inputs,
      boolean inLogs,
      Function<UnaryOperator<Summary.Builder>, Summary> inFull) {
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
    return training
        .regress(response, lead, inputs, first)
        .map(
            b -> {
              Optional<Smearing> smearing =
                  inLogs
                      ? Optional.of(smearing(training, target, response, inputs, b, rows))
                      : Optional.empty();
              return new RollingHar(inputs, b, rows, smearing, inFull);
            });
  }

  private static Smearing smearing(
      History training,
      Target target,
      Feature response,
      List<Feature> inputs,
      double[] b,
      int rows) {
    if (WORK.get()[0].length != rows) {
      WORK.set(new double[2][rows]);
    }
    double[] residuals = WORK.get()[0];
    double[] input = WORK.get()[1];
    training.series(response).copyTo(residuals);
    History origins = training.before(training.size() - target.horizon());
    for (int k = 0; k < inputs.size(); k++) {
      origins.series(inputs.get(k)).copyTo(input);
      Vectors.addTo(residuals, -b[k + 1], input);
    }
    double intercept = b[0];
    for (int t = 0; t < rows; t++) {
      residuals[t] -= intercept;
    }
    return Smearing.of(target, residuals);
  }

  @Override
  public Forecast forecast(History known) {
    double sum = coefficients[0];
    for (int k = 0; k < inputs.size(); k++) {
      sum += coefficients[k + 1] * known.series(inputs.get(k)).last();
    }
    return Forecast.of(smearing.isPresent() ? smearing.get().apply(sum) : sum);
  }

  @Override
  public Summary summary() {
    return inFull.apply(this::withOwnEstimates);
  }

  /** The two fits differ in their last digits, and a saved model is to repeat this one's. */
  private Summary.Builder withOwnEstimates(Summary.Builder summary) {
    int k = 0;
    for (Map.Entry<String, Summary.Coefficient> general :
        summary.build().coefficients().entrySet()) {
      Summary.Coefficient errors = general.getValue();
      summary.coefficient(
          general.getKey(),
          new Summary.Coefficient(
              coefficients[k++], errors.standardError(), errors.neweyWestError()));
    }
    smearing.ifPresent(own -> summary.state(Smearing.SHIFT, own.shift()));
    return summary;
  }

  @Override
  public Summary briefSummary() {
    return Summary.plain(rows);
  }
}

package evovol.model.har;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Forecaster;
import evovol.model.Measure;
import evovol.model.Restorable;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.linear.LinearFit;
import evovol.model.linear.Smearing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Corsi (2009): y(t+h) = c + Σ b(k) · mean of the last k days of y, for each horizon k.
 *
 * @param weighted whether each day counts by the inverse of the level before it
 */
record Har(
    Regressors regressors,
    List<Integer> horizons,
    boolean weighted,
    Measure measure,
    ChosenInputs chosen)
    implements Restorable {
  /** Defining the inputs takes as long as a rolling fit, so they are kept by all they depend on. */
  private static final Map<List<Object>, List<Feature>> ROLLING_INPUTS = new ConcurrentHashMap<>();

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    if (!rolls()) {
      List<Feature> inputs = inputs(training, target);
      return forecaster(estimate(training, target, inputs).build(), inputs, target);
    }
    Target fitted = measure.in(target);
    List<Feature> inputs =
        ROLLING_INPUTS.computeIfAbsent(
            List.of(regressors, horizons, fitted, training.percent()),
            key -> List.copyOf(inputs(training, target)));
    Supplier<Summary.Builder> general = () -> estimate(training, target, inputs);
    Optional<Summary> rolling = RollingHar.estimate(training, fitted, regressors, inputs);
    return rolling.isPresent()
        ? new RollingHar(forecaster(rolling.get(), inputs, target), general)
        : forecaster(general.get().build(), inputs, target);
  }

  /** Whether a fit can come from the market's running sums. */
  boolean rolls() {
    return !weighted && regressors != Regressors.CONDITIONS && chosen.formulas().isEmpty();
  }

  /** Least squares on those of the {@link #inputs} that the window can supply. */
  Summary.Builder estimate(History training, Target target, List<Feature> offered) {
    Target fitted = measure.in(target);
    List<Feature> inputs = new ArrayList<>(offered);
    List<Feature> drifting = regressors.drifting(training, fitted);
    inputs.removeAll(drifting);
    Design design = Design.of(training, regressors.response(fitted), target.horizon(), inputs);
    requireMeans(design, regressors.averaged(training, fitted).get(0), horizons);
    LinearFit fit =
        weighted
            ? LinearFit.weighted(design, weights(training, fitted, design))
            : LinearFit.of(design);
    Summary.Builder summary =
        fit.summary(target.horizon()).leftOut(drifting.stream().map(Feature::name).toList());
    if (regressors.inLogs()) {
      summary.state(Smearing.SHIFT, Smearing.of(target, fit.regression().residuals()).shift());
    }
    return summary;
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    return forecaster(summary, inputs(training, target), target);
  }

  private Fitted forecaster(Summary summary, List<Feature> inputs, Target target) {
    ToDoubleFunction<History> regression = LinearFit.predictor(summary, inputs);
    if (!regressors.inLogs()) {
      return new Forecaster(regression, summary);
    }
    Smearing smearing = new Smearing(target, summary.state(Smearing.SHIFT, 1)[0]);
    return new Forecaster(known -> smearing.apply(regression.applyAsDouble(known)), summary);
  }

  /** Without any of its means the fit would be a stale average, which only suits a constant. */
  static void requireMeans(Design design, Feature daily, List<Integer> horizons) {
    double[] y = design.response();
    if (Collections.disjoint(design.inputs(), Lags.means(daily, horizons))
        && Arrays.stream(y).anyMatch(value -> value != y[0])) {
      throw new FitFailedException(
          "the window has too few days of " + String.join(" and ", daily.columns()));
    }
  }

  /** A log may be negative, so on that scale the level is the volatility. */
  private static double[] weights(History training, Target target, Design design) {
    Target positive = target.scale() == Scale.LOG ? target.withScale(Scale.VOLATILITY) : target;
    Series level = training.series(positive.daily());
    return Arrays.stream(design.rows())
        .mapToDouble(row -> 1 / level.get(row - target.horizon()))
        .toArray();
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return chosen.after(
        regressors.all(known, measure.in(target), horizons), known, measure.in(target));
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    return chosen.peers(measure.in(target));
  }

  @Override
  public List<String> needs() {
    return Stream.of(measure.needs(), regressors.needs(), chosen.needs())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}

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
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Corsi (2009): y(t+h) = c + Σ b(k) · mean of the last k days of y, for each horizon k. */
final class Har implements Restorable {

  private final Regressors regressors;
  private final List<Integer> horizons;
  private final boolean weighted;
  private final Measure measure;
  private final ChosenInputs chosen;

  /** Defining the features takes longer than a rolling fit, so the last definitions are kept. */
  private volatile @Nullable Equation last;

  private record Equation(Target target, boolean percent, Feature response, List<Feature> inputs) {
    boolean suits(History known, Target other) {
      return percent == known.percent() && target.equals(other);
    }
  }

  /** When {@code weighted}, each day counts by the inverse of the level before it. */
  Har(
      Regressors regressors,
      List<Integer> horizons,
      boolean weighted,
      Measure measure,
      ChosenInputs chosen) {
    this.regressors = regressors;
    this.horizons = List.copyOf(horizons);
    this.weighted = weighted;
    this.measure = measure;
    this.chosen = chosen;
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Supplier<Fitted> general = () -> fit(training, target, UnaryOperator.identity());
    if (!rolls()) {
      return general.get();
    }
    Equation equation = last;
    if (equation == null || !equation.suits(training, target)) {
      Feature response = regressors.response(measure.in(target));
      equation = new Equation(target, training.percent(), response, inputs(training, target));
      last = equation;
    }
    return RollingHar.fit(
            training,
            target,
            equation.response(),
            equation.inputs(),
            regressors.inLogs(),
            remarks -> fit(training, target, remarks).summary())
        .orElseGet(general);
  }

  /** Whether a fit can come from the market's running sums. */
  boolean rolls() {
    return !weighted && regressors != Regressors.CONDITIONS && chosen.formulas().isEmpty();
  }

  /** The fit, with more said in its summary. */
  Fitted fit(History training, Target target, UnaryOperator<Summary.Builder> remarks) {
    Target fitted = measure.in(target);
    List<Feature> inputs = new ArrayList<>(inputs(training, target));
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
    return forecaster(fit::predict, remarks.apply(summary).build(), target);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    return forecaster(LinearFit.predictor(summary, inputs(training, target)), summary, target);
  }

  private Fitted forecaster(ToDoubleFunction<History> regression, Summary summary, Target target) {
    DoubleUnaryOperator toTarget =
        regressors.inLogs()
            ? new Smearing(target, summary.state(Smearing.SHIFT, 1)[0])::apply
            : DoubleUnaryOperator.identity();
    return new Forecaster(
        known -> toTarget.applyAsDouble(regression.applyAsDouble(known)), summary);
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

  @Override
  public Stepping stepping() {
    return Stepping.DIRECT;
  }
}

package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.features.DefaultFeatures;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The days to fit on. Models explain the log of the target; this class leads there and back. */
final class TrainingWindow {
  private static final int FEWEST_ROWS = 20;

  /** A forecast may be half the window's least volatility, or twice its greatest. */
  private static final double LOG_MARGIN = StrictMath.log(2);

  private final Design design;
  private final DefaultFeatures conditions;
  private final Scale scale;
  private final Map<String, double[]> columns = new HashMap<>();

  TrainingWindow(
      History training, Target target, DefaultFeatures conditions, List<Feature> inputs) {
    this.design = Design.of(training, target, inputs);
    this.conditions = conditions;
    this.scale = target.scale();
    if (design.size() < FEWEST_ROWS) {
      throw new FitFailedException(
          "the window has %s usable days, and the model needs %s"
              .formatted(design.size(), FEWEST_ROWS));
    }
    for (int j = 0; j < design.inputs().size(); j++) {
      columns.put(design.inputs().get(j).name(), design.columns()[j]);
    }
  }

  Design design() {
    return design;
  }

  DefaultFeatures conditions() {
    return conditions;
  }

  int size() {
    return design.size();
  }

  int[] allRows() {
    return IntStream.range(0, size()).toArray();
  }

  double[] column(String input) {
    return Objects.requireNonNull(columns.get(input), input);
  }

  double[] values(Expression formula) {
    return formula.evaluate(this::column, size());
  }

  double[] values(Sum sum) {
    double[] values = new double[size()];
    Arrays.fill(values, sum.intercept());
    sum.terms().forEach((term, slope) -> Vectors.addTo(values, slope, values(term)));
    return values;
  }

  /** Fails the fit unless the window supplies every input of a user's formula. */
  void require(Expression formula) {
    for (String name : formula.variables()) {
      if (!columns.containsKey(name)) {
        throw new FitFailedException(
            "the formula's input " + name + " is missing or constant in the window");
      }
    }
  }

  /** The log of each outcome; on the log scale, the outcome itself. */
  double[] logs() {

    if (columns.isEmpty()) {
      throw new FitFailedException("no input varies in the window");
    }
    if (!exponential()) {
      return design.response();
    }
    double least = least();
    return Arrays.stream(design.response()).map(y -> StrictMath.log(Math.max(y, least))).toArray();
  }

  /** The least outcome that has a log. A squared return can be zero, and then counts as this. */
  private double least() {
    return Arrays.stream(design.response())
        .filter(scale::admits)
        .min()
        .orElseThrow(() -> new FitFailedException("the target is zero on every day"));
  }

  /** The slope of {@link #logs} on ln volatility. */
  int power() {
    return scale == Scale.VOLATILITY ? 1 : 2;
  }

  /** Whether a fitted log is exponentiated to reach the target's scale. */
  boolean exponential() {
    return scale != Scale.LOG;
  }

  /** A sum that fits the logs, raised so that its exp is the mean on these rows (Duan 1983). */
  Sum smeared(Sum logFit, int[] rows) {
    if (!exponential()) {
      return logFit;
    }
    double[] fitted = values(logFit);
    double[] ratios = new double[rows.length];
    Arrays.setAll(ratios, i -> design.response()[rows[i]] * StrictMath.exp(-fitted[rows[i]]));
    return logFit.plus(1, Sum.of(StrictMath.log(Moments.mean(ratios))));
  }

  /** A fitted log, on the target's scale. */
  Expression unlogged(Expression log) {
    return exponential() ? Expression.call(Op.EXP, log) : log;
  }

  /** The forecast on the target's scale, with its clamp. */
  Expression forecast(Sum sum) {
    double most = Arrays.stream(design.response()).max().orElseThrow();
    double margin = power() * LOG_MARGIN;
    if (!exponential()) {
      return sum.expression().clamped(least() - margin, most + margin);
    }
    double factor = StrictMath.exp(margin);
    return unlogged(sum.expression()).clamped(least() / factor, most * factor);
  }

  double rmse(double[] forecasts, int[] rows) {
    double sum = 0;
    for (int row : rows) {
      double error = forecasts[row] - design.response()[row];
      sum += error * error;
    }
    return Math.sqrt(sum / rows.length);
  }
}

package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.model.features.DefaultFeatures;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The ridge regression of the log of the target on every input, standardised. Inputs that are made
 * from the same columns share a penalty, which shrinks towards plain persistence.
 */
final class LinearBase {
  /** A linear fit in the inputs' own units, and what it leaves on each row. */
  record Part(Sum sum, double[] residuals) {}

  /** The slope of ln volatility on its recent level that a short window falls back on. */
  private static final double PERSISTENCE = 0.7;

  private final Sum prior;
  private final List<String> names;
  private final double[] means;
  private final double[] deviations;
  private final RidgeRegression regression;
  private final RidgeRegression.Fit fit;

  LinearBase(TrainingWindow window) {
    names = window.design().names();
    prior =
        names.contains(DefaultFeatures.RECENT_LEVEL)
            ? new Sum(
                0,
                Map.of(
                    Expression.variable(DefaultFeatures.RECENT_LEVEL),
                    PERSISTENCE * window.power()))
            : Sum.of(0);
    double[] logs = window.logs().clone();
    Vectors.addTo(logs, -1, window.values(prior));
    means = new double[names.size()];
    deviations = new double[names.size()];
    double[][] standardised = new double[names.size()][window.size()];
    for (int j = 0; j < standardised.length; j++) {
      double[] column = window.column(names.get(j));
      double[] centred = Vectors.centred(column);
      means[j] = Moments.mean(column);
      deviations[j] = Math.sqrt(Vectors.dot(centred, centred) / centred.length);
      Vectors.addTo(standardised[j], 1 / deviations[j], centred);
    }
    List<Set<String>> sources =
        window.design().inputs().stream().map(input -> Set.copyOf(input.columns())).toList();
    regression =
        RidgeRegression.tuned(
            standardised, sources.stream().mapToInt(sources::indexOf).toArray(), logs);
    fit = regression.fit(logs);
  }

  double freedom() {
    return regression.freedom();
  }

  Part ofTarget() {
    Part rest = part(fit);
    return new Part(rest.sum().plus(1, prior), rest.residuals());
  }

  /** What the inputs explain of any column, under the same penalties. */
  Part of(double[] values) {
    return part(regression.fit(values));
  }

  private Part part(RidgeRegression.Fit standardised) {
    double intercept = standardised.intercept();
    Map<Expression, Double> slopes = new LinkedHashMap<>();
    for (int j = 0; j < means.length; j++) {
      double slope = standardised.slopes()[j] / deviations[j];
      slopes.put(Expression.variable(names.get(j)), slope);
      intercept -= slope * means[j];
    }
    return new Part(new Sum(intercept, slopes), standardised.residuals());
  }
}

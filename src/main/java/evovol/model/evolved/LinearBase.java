package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The ridge regression of the log of the target on every input, standardised. */
final class LinearBase {
  /** A linear fit in the inputs' own units, and what it leaves on each row. */
  record Part(Sum sum, double[] residuals) {}

  private final List<String> names;
  private final double[] means;
  private final double[] deviations;
  private final RidgeRegression regression;
  private final RidgeRegression.Fit fit;

  LinearBase(TrainingWindow window) {
    double[] logs = window.logs();
    names = window.design().names();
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
    regression = new RidgeRegression(standardised);
    fit = regression.fit(logs);
  }

  double penalty() {
    return fit.penalty();
  }

  Part ofTarget() {
    return part(fit);
  }

  /** What the inputs explain of any column, under the same penalty. */
  Part of(double[] values) {
    return part(regression.fit(values, fit.penalty()));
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

package evovol.model.linear;

import evovol.feature.Feature;
import evovol.market.Design;
import evovol.market.History;
import evovol.model.Combination;
import evovol.model.FitFailedException;
import evovol.model.Summary;
import evovol.stats.Covariance;
import evovol.stats.NeweyWest;
import evovol.stats.Regression;
import evovol.stats.UnidentifiedException;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Least squares on a design. An input that is collinear with those before it is left out. */
public record LinearFit(Design design, Regression regression) {
  public static LinearFit of(Design design) {
    return weighted(design, Vectors.filled(design.size(), 1));
  }

  public static LinearFit weighted(Design design, double[] weights) {
    Map<String, double[]> regressors = new LinkedHashMap<>();
    for (int k = 0; k < design.inputs().size(); k++) {
      regressors.put(design.inputs().get(k).name(), design.columns()[k]);
    }
    try {
      return new LinearFit(design, new Regression(design.response(), regressors, weights));
    } catch (UnidentifiedException e) {
      throw new FitFailedException(e.getMessage());
    }
  }

  /** The fitted value on the last known day, from a summary that names some of these inputs. */
  public static ToDoubleFunction<History> predictor(Summary summary, List<Feature> candidates) {
    double intercept = summary.estimate(Regression.INTERCEPT);
    List<Feature> inputs =
        candidates.stream().filter(x -> summary.coefficients().containsKey(x.name())).toList();
    if (inputs.size() != summary.coefficients().size() - 1) {
      List<String> unknown = new ArrayList<>(summary.coefficients().keySet());
      unknown.remove(Regression.INTERCEPT);
      inputs.forEach(input -> unknown.remove(input.name()));
      throw new IllegalArgumentException("There is no input " + String.join(" or ", unknown) + ".");
    }
    double[] slopes = inputs.stream().mapToDouble(x -> summary.estimate(x.name())).toArray();
    Combination.Weights weights = new Combination.Weights(intercept, slopes);
    return known -> weights.apply(Design.latest(inputs, known));
  }

  /** Enough to span the overlap of errors at this horizon. */
  public int neweyWestLags(int horizon) {
    return Math.max(NeweyWest.usualLags(design.size()), horizon - 1);
  }

  /** The coefficients with their errors, R² and the Gaussian log-likelihood. */
  public Summary.Builder summary(int horizon) {
    Summary.Builder summary = Summary.of(design).leftOut(regression.dropped());
    double[] estimates = regression.coefficients();
    Covariance plain = regression.plain();
    Covariance robust = regression.neweyWest(neweyWestLags(horizon));
    for (int k = 0; k < estimates.length; k++) {
      String name = regression.names().get(k);
      if (!regression.dropped().contains(name)) {
        summary.coefficient(
            name,
            new Summary.Coefficient(estimates[k], plain.standardError(k), robust.standardError(k)));
      }
    }
    return summary
        .statistic("r2", regression.r2())
        .statistic("adjustedR2", regression.adjustedR2())
        .statistic("logLikelihood", regression.logLikelihood());
  }
}

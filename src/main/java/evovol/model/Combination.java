package evovol.model;

import evovol.params.Parameters;
import evovol.stats.Regression;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** A weighted sum of other models' forecasts, fitted to how those have done out of sample. */
public enum Combination {
  MEAN,
  /** Granger and Ramanathan (1984): the outcome regressed on the forecasts and a constant. */
  LEAST_SQUARES,
  /** Aiolfi and Timmermann (2006): weights in proportion to 1 / the rank of each model's MSE. */
  INVERSE_RANK;

  public static final String KIND = "combine";
  public static final String DESCRIPTION = "A weighted sum of other models' forecasts";

  /** The weights are equal until this many outcomes are known. */
  public static final int FEWEST_OUTCOMES = 60;

  /** Fixed weights, one for each model. */
  public record Weights(double intercept, double[] slopes) {
    public static Weights equal(int models) {
      double[] slopes = new double[models];
      Arrays.fill(slopes, 1.0 / models);
      return new Weights(0, slopes);
    }

    /** As a table of coefficients, given the models' names. */
    public Map<String, Summary.Coefficient> named(List<String> models) {
      Map<String, Summary.Coefficient> named = new LinkedHashMap<>();
      named.put(Regression.INTERCEPT, Summary.Coefficient.of(intercept, Double.NaN));
      for (int m = 0; m < slopes.length; m++) {
        named.put(models.get(m), Summary.Coefficient.of(slopes[m], Double.NaN));
      }
      return named;
    }

    public double apply(double[] forecasts) {
      double sum = intercept;
      for (int m = 0; m < slopes.length; m++) {
        sum += slopes[m] * forecasts[m];
      }
      return sum;
    }
  }

  public static Combination of(Parameters keys) {
    return keys.choice("method", MEAN, "how the weights are found");
  }

  public static List<String> members(Parameters keys, List<String> others) {
    return keys.words("of", others, "the models to combine; else all the others");
  }

  /** The weights from the first {@code known} outcomes, and each model's forecasts of them. */
  public Weights fit(double[] outcomes, List<double[]> forecasts, int known) {
    int models = forecasts.size();
    if (this == MEAN || known < Math.max(FEWEST_OUTCOMES, models + 2)) {
      return Weights.equal(models);
    }
    double[] past = Arrays.copyOf(outcomes, known);
    List<double[]> columns = forecasts.stream().map(f -> Arrays.copyOf(f, known)).toList();
    return this == LEAST_SQUARES ? regress(past, columns) : rank(past, columns);
  }

  private static Weights regress(double[] outcomes, List<double[]> forecasts) {
    double[] b = Regression.of(outcomes, forecasts.toArray(double[][]::new)).coefficients();
    return new Weights(b[0], Arrays.copyOfRange(b, 1, b.length));
  }

  /** Models that tie share the mean of their ranks. */
  private static Weights rank(double[] outcomes, List<double[]> forecasts) {
    double[] errors = new double[forecasts.size()];
    for (int m = 0; m < errors.length; m++) {
      for (int t = 0; t < outcomes.length; t++) {
        double error = outcomes[t] - forecasts.get(m)[t];
        errors[m] += error * error;
      }
    }
    double[] inverse =
        Arrays.stream(new NaturalRanking().rank(errors)).map(rank -> 1 / rank).toArray();
    double total = Arrays.stream(inverse).reduce(0, Double::sum);
    return new Weights(0, Arrays.stream(inverse).map(weight -> weight / total).toArray());
  }
}

package evovol.model;

import evovol.params.Parameters;
import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.MathArrays;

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
    /** From the intercept and then the slopes. */
    public static Weights of(double[] coefficients) {
      return new Weights(coefficients[0], Arrays.copyOfRange(coefficients, 1, coefficients.length));
    }

    public static Weights equal(int models) {
      return new Weights(0, Vectors.filled(models, 1.0 / models));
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
    double[][] columns =
        forecasts.stream().map(f -> Arrays.copyOf(f, known)).toArray(double[][]::new);
    return this == LEAST_SQUARES
        ? Weights.of(Regression.of(past, columns).coefficients())
        : rank(past, columns);
  }

  /** Models that tie share the mean of their ranks. */
  private static Weights rank(double[] outcomes, double[][] forecasts) {
    double[] errors = new double[forecasts.length];
    Arrays.setAll(errors, m -> StatUtils.sumSq(MathArrays.ebeSubtract(outcomes, forecasts[m])));
    double[] inverse =
        Arrays.stream(new NaturalRanking().rank(errors)).map(rank -> 1 / rank).toArray();
    double total = StatUtils.sum(inverse);
    return new Weights(0, Arrays.stream(inverse).map(weight -> weight / total).toArray());
  }
}

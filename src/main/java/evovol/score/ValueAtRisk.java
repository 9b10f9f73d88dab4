package evovol.score;

import evovol.market.Scale;
import evovol.stats.Moments;
import evovol.stats.Tails;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Turns a forecast f of a day's realised variance into the loss that the day's return exceeds with
 * a given probability: VaR = −quantile·√(overnight·convexity·f), in the unit of the returns.
 *
 * @param overnight Σr²/Σrv over the window, which restores the night that realised variance omits
 * @param convexity the expected variance over the one that an expected volatility, or an expected
 *     logarithm, converts to (Jensen's inequality); 1 for a forecast of the variance itself
 * @param quantile of a return with unit variance
 */
public record ValueAtRisk(double overnight, double convexity, double quantile) {
  /** The law of a return over its forecast standard deviation. */
  public enum Law {
    NORMAL,
    /** With the degrees of freedom that match the window's kurtosis. */
    STUDENT,
    EMPIRICAL
  }

  /** A window with fewer usable days than this gives no VaR. */
  public static final int FEWEST_DAYS = 50;

  private static final int WARM_UP = 5;
  private static final double DECAY = 0.8;

  /**
   * Estimates each term from a window of earlier days. Days that lack either value are passed over.
   * Every VaR is NaN if fewer than {@link #FEWEST_DAYS} are left, or if nothing moved.
   *
   * @param variances the realised variance of each return's day
   * @param scale the one on which the forecasts are made
   * @param probability of a breach, such as 0.01
   */
  public static ValueAtRisk fit(
      double[] returns, double[] variances, Scale scale, Law law, double probability) {
    int[] days =
        IntStream.range(0, returns.length)
            .filter(t -> Double.isFinite(returns[t]) && variances[t] > 0)
            .toArray();
    double[] r = Vectors.pick(returns, days);
    double[] rv = Vectors.pick(variances, days);
    double overnight = meanSquare(r) / Moments.mean(rv);
    if (days.length < FEWEST_DAYS || !(overnight > 0 && Double.isFinite(overnight))) {
      return new ValueAtRisk(Double.NaN, Double.NaN, Double.NaN);
    }
    double[] expected = expected(rv, Scale.VARIANCE);
    double quantile =
        switch (law) {
          case NORMAL -> Tails.normalQuantile(probability);
          case STUDENT -> student(shocks(r, expected), probability);
          case EMPIRICAL ->
              new Percentile()
                  .withEstimationType(Percentile.EstimationType.R_6)
                  .evaluate(shocks(r, expected), 100 * probability);
        };
    double convexity = Moments.mean(expected) / Moments.mean(expected(rv, scale));
    return new ValueAtRisk(overnight, convexity, quantile);
  }

  /** The VaR, positive for a loss, for a forecast of the daily realised variance. */
  public double at(double variance) {
    return -quantile * Math.sqrt(overnight * convexity * variance);
  }

  /**
   * A stand-in for any model's forecasts after the warm-up: the moving average, on this scale, of
   * the days before, converted to a variance.
   */
  private static double[] expected(double[] variances, Scale scale) {
    double[] values = Arrays.stream(variances).map(variance -> scale.of(variance, 1)).toArray();
    double[] expected = new double[values.length - WARM_UP];
    double average = Moments.mean(Arrays.copyOf(values, WARM_UP));
    for (int t = 0; t < expected.length; t++) {
      expected[t] = scale.variance(average, 1);
      average = DECAY * average + (1 - DECAY) * values[WARM_UP + t];
    }
    return expected;
  }

  /**
   * Each return over its expected deviation, scaled to a mean square of one. The same day's
   * variance would not do: it holds the surprise that a forecast lacks, and dividing by it removes
   * the fat tails.
   */
  private static double[] shocks(double[] returns, double[] expected) {
    double[] shocks = new double[expected.length];
    Arrays.setAll(shocks, t -> returns[WARM_UP + t] / Math.sqrt(expected[t]));
    double size = Math.sqrt(meanSquare(shocks));
    return Arrays.stream(shocks).map(shock -> shock / size).toArray();
  }

  /** Student's t has the excess kurtosis 6/(ν − 4) and the variance ν/(ν − 2). */
  private static double student(double[] shocks, double probability) {
    double excess = Moments.of(shocks).kurtosis() - 3;
    if (!(excess > 1e-3)) {
      return Tails.normalQuantile(probability);
    }
    double degrees = 4 + 6 / excess;
    return Tails.studentQuantile(probability, degrees) * Math.sqrt((degrees - 2) / degrees);
  }

  private static double meanSquare(double[] values) {
    return Moments.mean(Arrays.stream(values).map(value -> value * value).toArray());
  }
}

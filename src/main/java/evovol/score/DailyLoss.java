package evovol.score;

import com.fasterxml.jackson.annotation.JsonValue;
import evovol.market.Scale;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two losses that rank forecasts rightly against a noisy proxy (Patton 2011). */
public enum DailyLoss {
  /** (a − f)², on the target's scale. */
  SQUARED("rmse"),

  /** a/f − ln(a/f) − 1, on variances; NaN unless f is positive. */
  QLIKE("qlike");

  /** The {@link #sharpness} of a random walk's daily range: (8/π) / (4 ln 2). */
  private static final double SHARPNESS_OF_RANGE = 0.92;

  private final String figure;

  DailyLoss(String figure) {
    this.figure = figure;
  }

  /**
   * The loss to rank by, going by the outcomes. The root or the log of a noisy variance is too low
   * on average, so there squared error rewards a forecast that is too low. QLIKE never does.
   */
  public static DailyLoss suiting(Forecasts forecasts) {
    boolean noisy =
        forecasts.scale() != Scale.VARIANCE && sharpness(forecasts) < SHARPNESS_OF_RANGE;
    return noisy ? QLIKE : SQUARED;
  }

  /**
   * The geometric over the arithmetic mean of two successive days' variances, on average. It is
   * about the share of the true variance at which the RMSE of a volatility is least: 2/π for
   * squared returns, and about 0.95 for five-minute realised variance.
   */
  private static double sharpness(Forecasts forecasts) {
    double[] v =
        Arrays.stream(forecasts.actual()).map(a -> forecasts.scale().variance(a, 1)).toArray();
    double[] shares =
        IntStream.range(1, v.length)
            .mapToDouble(t -> 2 * Math.sqrt(v[t]) * Math.sqrt(v[t - 1]) / (v[t] + v[t - 1]))
            .filter(Double::isFinite)
            .toArray();
    return shares.length == 0 ? 1 : Vectors.mean(shares);
  }

  /** One model's loss on each day. */
  public double[] of(Forecasts forecasts, String model) {
    double[] actual = forecasts.actual();
    double[] forecast = forecasts.of(model);
    double[] losses = new double[actual.length];
    if (this == SQUARED) {
      Arrays.setAll(losses, t -> (actual[t] - forecast[t]) * (actual[t] - forecast[t]));
    } else {
      double least = Arrays.stream(actual).anyMatch(a -> a == 0) ? leastPositive(forecasts) : 0;
      Arrays.setAll(losses, t -> qlike(actual[t], forecast[t], forecasts.scale(), least));
    }
    return losses;
  }

  /**
   * An outcome of zero makes the loss infinite, but only by a term that every model shares. There
   * the loss is ln(f / least), which keeps the differences between models exact, is never negative,
   * and does not depend on the unit.
   */
  private static double qlike(double actual, double forecast, Scale scale, double least) {
    if (scale == Scale.LOG) {
      return StrictMath.expm1(actual - forecast) - (actual - forecast);
    }
    if (forecast <= 0 || actual < 0) {
      return Double.NaN;
    }
    boolean squared = scale == Scale.VOLATILITY;
    if (actual == 0) {
      return (squared ? 2 : 1) * StrictMath.log(forecast / least);
    }
    double ratio = squared ? (actual / forecast) * (actual / forecast) : actual / forecast;
    return (ratio - 1) - StrictMath.log(ratio);
  }

  private static double leastPositive(Forecasts forecasts) {
    return Stream.concat(Stream.of(forecasts.actual()), forecasts.byModel().values().stream())
        .flatMapToDouble(Arrays::stream)
        .filter(value -> value > 0)
        .min()
        .orElse(Double.NaN);
  }

  /** Its name in the tests and confidence sets of a result. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name of its mean in a result: rmse or qlike. */
  @JsonValue
  public String figure() {
    return figure;
  }

  /** The same for a reader: RMSE or QLIKE. */
  public String label() {
    return figure.toUpperCase(Locale.ROOT);
  }
}

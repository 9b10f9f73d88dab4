package evovol.score;

import evovol.stats.Moments;
import evovol.stats.NeweyWest;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/** Signs that a table's forecasts are not the volatilities one day ahead that are assumed. */
public final class ForecastDoubts {
  private static final int FEWEST_DAYS = 60;

  /** The errors of a sound forecast of the next day are all but uncorrelated. */
  private static final double OVERLAPPING = 0.4;

  private static final double UNRELATED = 0.1;

  /** A quarter of a year. */
  private static final int FURTHEST = 63;

  /** A daily volatility in decimals is rarely as low as this, and a daily variance rarely above. */
  private static final double VARIANCE_BELOW = 0.002;

  /** The standard deviation of the log of volatility forecasts is about half of this. */
  private static final double VARIANCE_SPREAD = 0.75;

  private ForecastDoubts() {}

  /**
   * How far ahead the forecasts seem to look, if beyond a day: the first lag at which some model's
   * errors are no longer alike.
   */
  public static Optional<Integer> horizon(Forecasts forecasts) {
    double[] actual = forecasts.actual();
    int lags = Math.min(FURTHEST, actual.length / 4);
    int horizon = lags;
    for (double[] forecast : forecasts.byModel().values()) {
      double[] rho = Moments.autocorrelations(MathArrays.ebeSubtract(actual, forecast), lags);
      if (actual.length < FEWEST_DAYS || !(rho[0] > OVERLAPPING)) {
        return Optional.empty();
      }
      int lag = 1;
      while (lag < horizon && rho[lag - 1] > UNRELATED) {
        lag++;
      }
      horizon = lag;
    }
    return Optional.of(horizon);
  }

  /** Whether the values look like variances, in decimals or in percent. */
  public static boolean variances(Forecasts forecasts) {
    double[] sorted = Arrays.stream(forecasts.actual()).sorted().toArray();
    boolean spread =
        sorted.length >= FEWEST_DAYS
            && forecasts.byModel().values().stream()
                .map(f -> Arrays.stream(f).map(StrictMath::log).toArray())
                .map(logs -> NeweyWest.longRunVariance(logs, 0))
                .allMatch(variance -> variance > VARIANCE_SPREAD * VARIANCE_SPREAD);
    return sorted[sorted.length / 2] < VARIANCE_BELOW || spread;
  }
}

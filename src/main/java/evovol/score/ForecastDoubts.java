package evovol.score;

import evovol.stats.Moments;
import evovol.stats.NeweyWest;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Signs that a table's forecasts are not the volatilities one day ahead that are assumed. */
public final class ForecastDoubts {
  private static final int FEWEST_DAYS = 60;

  /** The errors of a sound forecast of the next day are all but uncorrelated. */
  private static final double OVERLAPPING = 0.4;

  /** A daily volatility in decimals is rarely as low as this, and a daily variance rarely above. */
  private static final double VARIANCE_BELOW = 0.002;

  /** The standard deviation of the log of volatility forecasts is about half of this. */
  private static final double VARIANCE_SPREAD = 0.75;

  private ForecastDoubts() {}

  /** A warning if even the model whose errors are least alike from day to day seems to overlap. */
  public static Optional<String> ofHorizon(Forecasts forecasts) {
    double[] actual = forecasts.actual();
    double least =
        forecasts.byModel().values().stream()
            .map(f -> IntStream.range(0, f.length).mapToDouble(t -> actual[t] - f[t]).toArray())
            .mapToDouble(errors -> Moments.autocorrelations(errors, 1)[0])
            .min()
            .orElseThrow();
    return Optional.of(
            "the errors of successive days are alike, as when forecasts look further than a day ahead. If they do, set --horizon, or the p-values are too small.")
        .filter(warning -> actual.length >= FEWEST_DAYS && least > OVERLAPPING);
  }

  /** A warning if the values look like variances, in decimals or in percent. */
  public static Optional<String> ofScale(Forecasts forecasts) {
    double[] sorted = Arrays.stream(forecasts.actual()).sorted().toArray();
    boolean spread =
        sorted.length >= FEWEST_DAYS
            && forecasts.byModel().values().stream()
                .map(f -> Arrays.stream(f).map(StrictMath::log).toArray())
                .map(logs -> NeweyWest.longRunVariance(logs, 0))
                .allMatch(variance -> variance > VARIANCE_SPREAD * VARIANCE_SPREAD);
    return Optional.of(
            "the values look like variances, but are scored as volatilities. If they are variances, set --scale variance, or QLIKE is wrong.")
        .filter(warning -> sorted[sorted.length / 2] < VARIANCE_BELOW || spread);
  }
}

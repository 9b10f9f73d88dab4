package evovol.score;

import evovol.stats.Covariance;
import evovol.stats.NeweyWest;
import evovol.stats.Regression;
import evovol.stats.UnidentifiedException;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The actual values regressed on some models' forecasts. What the data cannot give is NaN. */
record ForecastRegression(
    double[] coefficients,
    Covariance plain,
    Covariance neweyWest,
    int lags,
    int degrees,
    double r2,
    double adjustedR2,
    @Nullable String reason) {

  static ForecastRegression of(Forecasts forecasts, int horizon, String... models) {
    int days = forecasts.actual().length;
    int size = models.length + 1;
    int lags = Math.max(NeweyWest.usualLags(days), NeweyWest.overlapLags(Math.min(horizon, days)));
    if (days <= size) {
      return undefined(size, lags, "it needs more than " + size + " days");
    }
    Map<String, double[]> regressors = new LinkedHashMap<>();
    for (String model : models) {
      regressors.put("the forecast of " + model, forecasts.of(model));
    }
    try {
      return of(Regression.ofFullRank(forecasts.actual(), regressors), lags);
    } catch (UnidentifiedException e) {
      return undefined(size, lags, e.getMessage());
    }
  }

  private static ForecastRegression of(Regression fit, int lags) {
    int size = fit.names().size();
    Covariance plain = fit.plain();
    Covariance neweyWest = fit.neweyWest(lags);
    String reason = null;
    if (fit.isExact()) {
      plain = unknown(size);
      neweyWest = plain;
      reason = "the fit is exact, which leaves no error to test";
    } else if (vanishes(neweyWest, plain)) {
      neweyWest = unknown(size);
      reason = "a coefficient rests on days that are fitted exactly, so it has no Newey-West error";
    }
    return new ForecastRegression(
        fit.coefficients(),
        plain,
        neweyWest,
        lags,
        fit.degreesOfFreedom(),
        fit.r2(),
        fit.adjustedR2(),
        reason);
  }

  private static boolean vanishes(Covariance errors, Covariance plain) {
    return !IntStream.range(0, plain.matrix().length)
        .allMatch(i -> errors.standardError(i) > Rounding.ERROR * plain.standardError(i));
  }

  private static ForecastRegression undefined(int size, int lags, String reason) {
    double[] missing = Vectors.filled(size, Double.NaN);
    return new ForecastRegression(
        missing, unknown(size), unknown(size), lags, 1, Double.NaN, Double.NaN, reason);
  }

  private static Covariance unknown(int size) {
    double[][] matrix = new double[size][];
    Arrays.fill(matrix, Vectors.filled(size, Double.NaN));
    return new Covariance(matrix);
  }
}

package evovol.score;

import org.jspecify.annotations.Nullable;

/**
 * actual = α + β(a)·forecast(a) + β(b)·forecast(b). Model a encompasses b when β(b) is zero: b then
 * adds nothing to it.
 *
 * @param lags of the Newey-West errors
 */
public record Encompassing(
    String a,
    String b,
    TestedCoefficient intercept,
    TestedCoefficient slopeA,
    TestedCoefficient slopeB,
    double adjustedR2,
    int lags,
    @Nullable String reason) {

  static Encompassing of(Forecasts forecasts, String a, String b, int horizon) {
    ForecastRegression fit = ForecastRegression.of(forecasts, horizon, a, b);
    return new Encompassing(
        a,
        b,
        TestedCoefficient.of(fit, 0, 0),
        TestedCoefficient.of(fit, 1, 0),
        TestedCoefficient.of(fit, 2, 0),
        fit.adjustedR2(),
        fit.lags(),
        fit.reason());
  }
}

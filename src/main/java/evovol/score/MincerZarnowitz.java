package evovol.score;

import evovol.stats.Covariance;
import evovol.stats.Tails;
import evovol.stats.TestResult;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Mincer and Zarnowitz (1969): actual = α + β·forecast. An unbiased forecast has α = 0 and β = 1.
 *
 * @param joint the F test of both at once, with plain errors
 * @param lags of the Newey-West errors
 */
public record MincerZarnowitz(
    TestedCoefficient intercept,
    TestedCoefficient slope,
    double r2,
    double adjustedR2,
    TestResult joint,
    TestResult neweyWestJoint,
    int lags,
    @Nullable String reason) {

  static MincerZarnowitz of(Forecasts forecasts, String model, int horizon) {
    ForecastRegression fit = ForecastRegression.of(forecasts, horizon, model);
    return new MincerZarnowitz(
        TestedCoefficient.of(fit, 0, 0),
        TestedCoefficient.of(fit, 1, 1),
        fit.r2(),
        fit.adjustedR2(),
        wald(fit, fit.plain()),
        wald(fit, fit.neweyWest()),
        fit.lags(),
        fit.reason());
  }

  /** The F test, whose statistic is half of Wald's. */
  private static TestResult wald(ForecastRegression fit, Covariance covariance) {
    double first = fit.coefficients()[0] / covariance.standardError(0);
    double second = (fit.coefficients()[1] - 1) / covariance.standardError(1);
    double rho =
        covariance.matrix()[0][1] / covariance.standardError(0) / covariance.standardError(1);
    double f = TestResult.wald(first, second, rho) / 2;
    return Math.abs(rho) < 1 && Double.isFinite(f)
        ? new TestResult(f, Tails.fisher(f, 2, fit.degrees()))
        : TestResult.undefined(
            Objects.requireNonNullElse(fit.reason(), "the two estimates move as one"));
  }
}

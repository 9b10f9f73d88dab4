package evovol.score;

import evovol.stats.Covariance;
import evovol.stats.Tails;

/**
 * A coefficient and its two-sided t test, with plain and with Newey-West errors.
 *
 * @param hypothesis the value that the p-values test
 */
public record TestedCoefficient(
    double estimate,
    double hypothesis,
    double standardError,
    double p,
    double neweyWestError,
    double neweyWestP) {

  static TestedCoefficient of(ForecastRegression fit, int index, double hypothesis) {
    double estimate = fit.coefficients()[index];
    Covariance plain = fit.plain();
    Covariance robust = fit.neweyWest();
    return new TestedCoefficient(
        estimate,
        hypothesis,
        plain.standardError(index),
        Tails.studentTwoSided((estimate - hypothesis) / plain.standardError(index), fit.degrees()),
        robust.standardError(index),
        Tails.studentTwoSided(
            (estimate - hypothesis) / robust.standardError(index), fit.degrees()));
  }
}

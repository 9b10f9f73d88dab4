package evovol.score;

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
    double plain = fit.plain().standardError(index);
    double robust = fit.neweyWest().standardError(index);
    double p = Tails.studentTwoSided((estimate - hypothesis) / plain, fit.degrees());
    double robustP = Tails.studentTwoSided((estimate - hypothesis) / robust, fit.degrees());
    return new TestedCoefficient(estimate, hypothesis, plain, p, robust, robustP);
  }
}

package evovol.model.garch;

import evovol.model.Summary;
import evovol.stats.Diagnostics;
import evovol.stats.MaximumLikelihood;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/** A {@link Specification} with its coefficients, in the data's unit. */
final class Estimate {
  private static final int LJUNG_BOX_LAGS = 12;

  private final Specification specification;
  private final MaximumLikelihood maximum;
  private final Standardisation standardisation;
  private final Specification.Coefficients coefficients;
  private final Path window;
  private final int dropped;

  Estimate(
      Specification specification,
      MaximumLikelihood maximum,
      Standardisation standardisation,
      Sample sample) {
    this.specification = specification;
    this.maximum = maximum;
    this.standardisation = standardisation;
    coefficients = restore(maximum.estimate());
    dropped = sample.dropped();
    window = new Path(sample.days());
    specification.mean().forward(coefficients.mean(), sample, window);
    window.start = window.meanSquaredError();
    specification.variance().forward(coefficients.variance(), window);
  }

  private Specification.Coefficients restore(double[] theta) {
    Specification.Coefficients standard = specification.split(theta);
    return new Specification.Coefficients(
        standardisation.restore(standard.mean()),
        specification.variance().rescaled(standard.variance(), standardisation.unit()),
        standard.shape());
  }

  /** The mean equation's coefficients, in its order. */
  double[] meanCoefficients() {
    return coefficients.mean().clone();
  }

  /** The errors over the window. */
  double[] residuals() {
    return window.error.clone();
  }

  /** The recursions over a sample that starts with the window and may run past it. */
  Path filter(Sample sample) {
    Path path = new Path(sample.days());
    specification.mean().forward(coefficients.mean(), sample, path);
    path.start = window.start;
    specification.variance().forward(coefficients.variance(), path);
    return path;
  }

  /** From the next day's variance to the expected variance so many days after that. */
  DoubleUnaryOperator ahead(int days) {
    return specification.variance().ahead(coefficients.variance(), window, days);
  }

  /** The information criteria are per day, and the Ljung-Box tests are on standardised errors. */
  Summary.Builder summary() {
    int days = window.days;
    Summary.Builder summary =
        Summary.of(days, dropped).optimum(maximum.converged(), maximum.onBound());
    double[] estimates = reported(maximum.estimate());
    double[] errors = maximum.standardErrors(this::reported);
    for (int k = 0; k < estimates.length; k++) {
      summary.coefficient(maximum.names().get(k), Summary.Coefficient.of(estimates[k], errors[k]));
    }
    double logLikelihood = maximum.logLikelihood() - days * FastMath.log(standardisation.unit());
    double deviance = -2 * logLikelihood;
    double size = estimates.length;
    TestResult levels = Diagnostics.ljungBox(window.standardisedErrors(), LJUNG_BOX_LAGS);
    TestResult squares = Diagnostics.ljungBoxOfSquares(window.standardisedErrors(), LJUNG_BOX_LAGS);
    return summary
        .statistic("logLikelihood", logLikelihood)
        .statistic("aic", (deviance + 2 * size) / days)
        .statistic("sic", (deviance + size * FastMath.log(days)) / days)
        .statistic("hq", (deviance + 2 * size * FastMath.log(FastMath.log(days))) / days)
        .statistic("persistence", specification.variance().persistence(coefficients.variance()))
        .statistic("ljungBox", levels.statistic())
        .statistic("ljungBoxP", levels.p())
        .statistic("ljungBoxSquares", squares.statistic())
        .statistic("ljungBoxSquaresP", squares.p());
  }

  private double[] reported(double[] theta) {
    Specification.Coefficients c = restore(theta);
    double[] degreesOfFreedom = Arrays.stream(c.shape()).map(inverse -> 1 / inverse).toArray();
    return new Specification.Coefficients(
            c.mean(), specification.variance().reported(c.variance()), degreesOfFreedom)
        .joined();
  }
}

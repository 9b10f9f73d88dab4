package evovol.model.garch;

import evovol.model.FitFailedException;
import evovol.model.Summary;
import evovol.stats.Diagnostics;
import evovol.stats.LogLikelihood;
import evovol.stats.MaximumLikelihood;
import evovol.stats.Regression;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** A {@link Specification} fitted to a window, with its coefficients in the data's unit. */
final class Estimate {
  private static final int LJUNG_BOX_LAGS = 12;
  private static final int FEWEST_DAYS = 20;

  /** Maxima this close are the same one, and the first is kept. */
  private static final double TIE = 1e-4;

  private final Specification specification;
  private final MaximumLikelihood maximum;
  private final Standardisation standardisation;
  private final Specification.Coefficients coefficients;
  private final Trajectory window;
  private final int dropped;

  /**
   * Joint maximum likelihood, on standardised data and never from an earlier fit.
   *
   * @throws FitFailedException if the series is too short or does not vary
   */
  Estimate(Specification specification, Observations sample) {
    this.specification = specification;
    MeanEquation mean = specification.mean();
    if (sample.days() < FEWEST_DAYS + mean.regressors().size() + mean.movingAverage()) {
      throw new FitFailedException("the window has only " + sample.days() + " usable days");
    }
    standardisation = new Standardisation(sample, mean);
    Observations standard = standardisation.sample();
    Regression regression = Regression.of(standard.observed(), standard.pastRegressors());
    if (regression.isExact()) {
      throw new FitFailedException("the mean equation leaves no error in the window");
    }
    double[] slopes = Arrays.stream(regression.coefficients()).skip(1).toArray();
    LogLikelihood likelihood = specification.likelihood(standard);
    maximum =
        StartingPoint.forErrors(regression.residuals()).stream()
            .map(start -> MaximumLikelihood.of(likelihood, specification.unknowns(slopes, start)))
            .filter(found -> Double.isFinite(found.logLikelihood()))
            .reduce((a, b) -> b.converged() && b.logLikelihood() > a.logLikelihood() + TIE ? b : a)
            .orElseThrow(() -> new FitFailedException("the likelihood is not finite"));
    coefficients = restore(maximum.estimate());
    dropped = sample.dropped();
    window = new Trajectory(sample);
    specification.forward(coefficients, sample, window);
  }

  private Specification.Coefficients restore(double[] theta) {
    Specification.Coefficients standard = specification.split(theta);
    return new Specification.Coefficients(
        standardisation.restore(standard.mean()),
        specification.variance().rescaled(standard.variance(), standardisation.unit()),
        standard.shape());
  }

  /** The errors over the window. */
  double[] residuals() {
    return window.error.clone();
  }

  /** What the variance equation needs of the window, to look so many days on. */
  double[] expectations(int days) {
    return specification.variance().expectations(coefficients.variance(), window, days);
  }

  /** The summary, with a second equation's coefficients under names that have a suffix. */
  Summary.Builder summaryWith(Estimate other, String suffix) {
    List<String> bounded = new ArrayList<>(maximum.onBound());
    other.maximum.onBound().forEach(name -> bounded.add(name + suffix));
    return other
        .addCoefficients(summary(), suffix)
        .optimum(maximum.converged() && other.maximum.converged(), bounded);
  }

  private Summary.Builder addCoefficients(Summary.Builder summary, String suffix) {
    double[] estimates = reported(maximum.estimate());
    double[] errors = maximum.standardErrors(this::reported);
    for (int k = 0; k < estimates.length; k++) {
      summary.coefficient(
          maximum.names().get(k) + suffix, Summary.Coefficient.of(estimates[k], errors[k]));
    }
    return summary.state(Recursion.START + suffix, window.start);
  }

  /** The information criteria are per day, and the Ljung-Box tests are on standardised errors. */
  Summary.Builder summary() {
    int days = window.days;
    Summary.Builder summary =
        Summary.of(days, dropped).optimum(maximum.converged(), maximum.onBound());
    addCoefficients(summary, "");
    double logLikelihood = maximum.logLikelihood() - days * FastMath.log(standardisation.unit());
    double deviance = -2 * logLikelihood;
    double size = maximum.names().size();
    TestResult levels = Diagnostics.ljungBox(window.standardisedErrors(), LJUNG_BOX_LAGS);
    TestResult squares = Diagnostics.ljungBoxOfSquares(window.standardisedErrors(), LJUNG_BOX_LAGS);
    return summary
        .statistic("logLikelihood", logLikelihood)
        .statistic("aic", (deviance + 2 * size) / days)
        .statistic("sic", (deviance + size * FastMath.log(days)) / days)
        .statistic("hq", (deviance + 2 * size * FastMath.log(FastMath.log(days))) / days)
        .statistic(
            "persistence", specification.variance().persistence(coefficients.variance(), window))
        .statistic("ljungBox", levels.statistic())
        .statistic("ljungBoxP", levels.p())
        .statistic("ljungBoxSquares", squares.statistic())
        .statistic("ljungBoxSquaresP", squares.p());
  }

  private double[] reported(double[] theta) {
    Specification.Coefficients c = restore(theta);
    double[] shape = c.shape().clone();
    if (shape.length > 0) {
      shape[0] = 1 / shape[0];
    }
    return new Specification.Coefficients(
            c.mean(), specification.variance().reported(c.variance()), shape)
        .joined();
  }
}

package evovol.model.garch;

import evovol.model.FitFailedException;
import evovol.stats.BoundedParameter;
import evovol.stats.LeastSquares;
import evovol.stats.LogLikelihood;
import evovol.stats.MaximumLikelihood;
import evovol.stats.Regression;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** y(t) = m(t) + √h(t)·z(t): an equation for m, an equation for h and a distribution for z. */
record Specification(MeanEquation mean, VarianceEquation variance, Innovation innovation) {
  private static final int FEWEST_DAYS = 20;

  /** Maxima this close are the same one, and the first is kept. */
  private static final double TIE = 1e-4;

  /** The coefficients of the three parts. */
  record Coefficients(double[] mean, double[] variance, double[] shape) {
    double[] joined() {
      return Stream.of(mean, variance, shape).flatMapToDouble(DoubleStream::of).toArray();
    }
  }

  /**
   * Joint maximum likelihood, on standardised data and never from an earlier fit.
   *
   * @throws FitFailedException if the series is too short or does not vary
   */
  Estimate fit(Sample sample) {
    if (sample.days() < FEWEST_DAYS + mean.regressors().size() + mean.movingAverage()) {
      throw new FitFailedException("the window has only " + sample.days() + " usable days");
    }
    Standardisation standardisation = new Standardisation(sample, mean);
    Sample standard = standardisation.sample();
    Regression regression = leastSquares(standard);
    if (regression.isExact()) {
      throw new FitFailedException("the mean equation leaves no error in the window");
    }
    double[] slopes = Arrays.stream(regression.coefficients()).skip(1).toArray();
    LogLikelihood likelihood = likelihood(standard);
    MaximumLikelihood best =
        Start.forErrors(regression.residuals()).stream()
            .map(start -> MaximumLikelihood.of(likelihood, unknowns(slopes, start)))
            .filter(maximum -> Double.isFinite(maximum.logLikelihood()))
            .reduce((a, b) -> b.converged() && b.logLikelihood() > a.logLikelihood() + TIE ? b : a)
            .orElseThrow(() -> new FitFailedException("the likelihood is not finite"));
    return new Estimate(this, best, standardisation, sample);
  }

  List<BoundedParameter> unknowns(double[] slopes, Start start) {
    return Stream.of(mean.unknowns(slopes), variance.unknowns(start), innovation.unknowns())
        .flatMap(List::stream)
        .toList();
  }

  private Regression leastSquares(Sample sample) {
    LeastSquares problem = LeastSquares.of(sample.observed());
    for (int k = 0; k < mean.regressors().size(); k++) {
      problem.on(mean.regressors().get(k), Arrays.copyOf(sample.regressors()[k], sample.days()));
    }
    return problem.fitDroppingCollinear();
  }

  /** The recursions start from s, the mean squared error at the coefficients being tried. */
  LogLikelihood likelihood(Sample sample) {
    Path path = new Path(sample.days());
    return (theta, gradient) -> {
      Coefficients c = split(theta);
      mean.forward(c.mean, sample, path);
      path.start = path.meanSquaredError();
      variance.forward(c.variance, path);
      double[] byShape = new double[c.shape.length];
      double value = innovation.logLikelihood(c.shape, path, byShape);
      double[] byVariance = variance.backward(c.variance, path);
      double byMeanSquare = 2 * path.byStart / path.days;
      for (int t = 0; t < path.days; t++) {
        path.byError[t] += byMeanSquare * path.error[t];
      }
      double[] byMean = mean.backward(c.mean, sample, path);
      double[] joined = new Coefficients(byMean, byVariance, byShape).joined();
      System.arraycopy(joined, 0, gradient, 0, gradient.length);
      return value;
    };
  }

  Coefficients split(double[] theta) {
    int first = mean.firstMovingAverage() + mean.movingAverage();
    int last = theta.length - innovation.unknowns().size();
    return new Coefficients(
        Arrays.copyOfRange(theta, 0, first),
        Arrays.copyOfRange(theta, first, last),
        Arrays.copyOfRange(theta, last, theta.length));
  }
}

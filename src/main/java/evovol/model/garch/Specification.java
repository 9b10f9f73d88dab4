package evovol.model.garch;

import evovol.stats.BoundedParameter;
import evovol.stats.LogLikelihood;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** y(t) = m(t) + √h(t)·z(t): an equation for m, an equation for h and a distribution for z. */
record Specification(MeanEquation mean, VarianceEquation variance, Innovation innovation) {
  /** The coefficients of the three parts. */
  record Coefficients(double[] mean, double[] variance, double[] shape) {
    double[] joined() {
      return Stream.of(mean, variance, shape).flatMapToDouble(DoubleStream::of).toArray();
    }
  }

  /** The coefficients' names, in order. */
  List<String> names() {
    return unknowns(new double[mean.regressors().size()], new StartingPoint(1, 0.1, 0.8)).stream()
        .map(BoundedParameter::name)
        .toList();
  }

  List<BoundedParameter> unknowns(double[] slopes, StartingPoint start) {
    return Stream.of(mean.unknowns(slopes), variance.unknowns(start), innovation.unknowns())
        .flatMap(List::stream)
        .toList();
  }

  /** Runs the recursions from s, the mean squared error at these coefficients. */
  void forward(Coefficients c, Observations sample, Trajectory path) {
    mean.forward(c.mean, sample, path);
    path.start = StatUtils.sumSq(path.error) / path.days;
    variance.forward(c.variance, path);
  }

  LogLikelihood likelihood(Observations sample) {
    Trajectory path = new Trajectory(sample);
    return (theta, gradient) -> {
      Coefficients c = split(theta);
      forward(c, sample, path);
      double[] byShape = new double[c.shape.length];
      double value =
          innovation.logLikelihood(c.shape, path, byShape)
              + variance.logLikelihoodOfRealised(c.variance, path);
      double[] byVariance = variance.backward(c.variance, path);
      Vectors.addTo(path.byError, 2 * path.byStart / path.days, path.error);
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

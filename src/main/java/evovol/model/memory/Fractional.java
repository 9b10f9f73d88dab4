package evovol.model.memory;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Dispersion;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.IteratedModel;
import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.linear.Autoregression;
import evovol.stats.BoundedParameter;
import evovol.stats.LogLikelihood;
import evovol.stats.MaximumLikelihood;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Fractional integration, (1 − B)^d (y(t) − μ) = e(t), with μ the window's mean and d by
 * conditional least squares. A lag that is missing, or precedes the first row, counts as μ.
 */
public record Fractional(Measure measure) implements MeasuredModel, IteratedModel {
  public static final Kind KIND =
      new Kind(
          "fractional",
          "fractionally integrated noise, FI(d)",
          keys -> new Fractional(Measure.read(keys)));

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    int first = Math.max(0, training.firstTarget() - FractionalDifference.LAGS);
    double[] y = training.series(daily).from(first);
    int[] targets =
        IntStream.range(training.firstTarget() - first, y.length)
            .filter(t -> !Double.isNaN(y[t]))
            .toArray();
    double[] window = Vectors.pick(y, targets);
    if (Arrays.stream(window).allMatch(value -> value == window[0])) {
      throw new FitFailedException("the series does not vary in the window");
    }
    double mean = Vectors.mean(window);
    double[] deviations = Arrays.stream(y).map(value -> deviation(value, mean)).toArray();
    MaximumLikelihood maximum =
        MaximumLikelihood.of(
            likelihood(new FractionalDifference(deviations), targets),
            List.of(new BoundedParameter("d", 0.4, 0.001, 0.999)));
    double d = maximum.estimate()[0];
    double error = maximum.standardErrors(UnaryOperator.identity())[0];
    Summary.Builder summary =
        Summary.of(targets.length, training.size() - training.firstTarget() - targets.length)
            .estimate("mu", mean)
            .coefficient("d", Summary.Coefficient.of(d, error))
            .statistic("logLikelihood", maximum.logLikelihood())
            .optimum(maximum.converged(), maximum.onBound());
    return restore(Dispersion.kept(summary, training, measure.in(target)), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    double mean = summary.estimate("mu");
    double[] weights = FractionalDifference.weights(summary.estimate("d"))[0];
    Autoregression recursion =
        new Autoregression(0, Arrays.stream(weights).skip(1).map(w -> -w).toArray());
    return new Iterated(
        target, known -> path(recursion, known.series(daily), mean, target), summary);
  }

  private static double[] path(Autoregression recursion, Series y, double mean, Target target) {
    double[] path = recursion.path(k -> deviation(y.back(k), mean), new double[target.horizon()]);
    return Arrays.stream(path)
        .map(day -> Double.isNaN(y.last()) ? Double.NaN : mean + day)
        .toArray();
  }

  private static double deviation(double value, double mean) {
    return Double.isNaN(value) ? 0 : value - mean;
  }

  /** Gaussian, with the variance concentrated out: its maximum is the least sum of squares. */
  private static LogLikelihood likelihood(FractionalDifference difference, int[] targets) {
    return (d, gradient) -> {
      double[][] errors = difference.of(d[0]);
      double squares = 0;
      double products = 0;
      for (int t : targets) {
        squares += errors[0][t] * errors[0][t];
        products += errors[0][t] * errors[1][t];
      }
      int n = targets.length;
      gradient[0] = -n * products / squares;
      return -n * (FastMath.log(2 * Math.PI * squares / n) + 1) / 2;
    };
  }
}

package evovol.model.garch;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Dispersion;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.IteratedModel;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.linear.Autoregression;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * y(t) = c + Σ φ(i)·y(t−i) + Σ θ(j)·e(t−j) + e(t) for the target itself, with GARCH(1,1) errors.
 * The forecast is the mean equation's, so the variance only weights the days.
 */
record ArmaGarch(int p, int q, Innovation innovation, Measure measure)
    implements MeasuredModel, IteratedModel {
  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    Observations sample = Observations.of(training, daily, lags(daily));
    Summary.Builder summary = new Estimate(specification(daily), sample).summary();
    return restore(Dispersion.kept(summary, training, measure.in(target)), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    List<Feature> lags = lags(daily);
    int first = training.firstTarget();
    Recursion errors = Recursion.of(specification(daily), summary, "");
    double[] b = errors.coefficients().mean();
    Autoregression recursion = new Autoregression(b[0], Arrays.copyOfRange(b, 1, 1 + p));
    return new Iterated(
        target,
        known -> {
          // A saved model may be asked about days before those that it was fitted to.
          History window = known.from(known.size() > first ? first : 0);
          Trajectory path = errors.filter(Observations.of(window, daily, lags));
          return recursion.path(known.series(daily)::back, carried(b, path, target.horizon()));
        },
        summary);
  }

  private List<Feature> lags(Feature daily) {
    return IntStream.rangeClosed(1, p).mapToObj(i -> daily.lag("ar" + i, i - 1)).toList();
  }

  private Specification specification(Feature daily) {
    return new Specification(MeanEquation.on(lags(daily), q), QuadraticVariance.GARCH, innovation);
  }

  /** What the known errors add to each day to come. */
  private double[] carried(double[] b, Trajectory path, int days) {
    double[] carried = new double[days];
    for (int day = 0; day < days; day++) {
      for (int j = day + 1; j <= Math.min(q, path.days + day); j++) {
        carried[day] += b[p + j] * path.error[path.days + day - j];
      }
    }
    return carried;
  }
}

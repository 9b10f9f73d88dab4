package evovol.model.garch;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Seed;
import evovol.model.linear.Autoregression;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * y(t) = c + Σ φ(i)·y(t−i) + Σ θ(j)·e(t−j) + e(t) for the target itself, with GARCH(1,1) errors.
 * The forecast is the mean equation's, so the variance only weights the days.
 */
record ArmaGarch(int p, int q, Innovation innovation, Measure measure) implements MeasuredModel {
  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    List<Feature> lags =
        IntStream.rangeClosed(1, p).mapToObj(i -> daily.lag("ar" + i, i - 1)).toList();
    int first = training.firstTarget();
    Function<History, Sample> sample =
        known -> Sample.of(known, first, known.series(daily), lags, Optional.empty());
    Estimate estimate =
        new Specification(MeanEquation.on(lags, q), QuadraticVariance.GARCH, innovation)
            .fit(sample.apply(training));
    double[] b = estimate.meanCoefficients();
    Autoregression recursion = new Autoregression(b[0], Arrays.copyOfRange(b, 1, 1 + p));
    return new Iterated(
        target,
        known -> {
          double[] carried = carried(b, estimate.filter(sample.apply(known)), target.horizon());
          return recursion.path(known.series(daily)::back, carried);
        },
        estimate.summary().build());
  }

  /** What the known errors add to each day to come. */
  private double[] carried(double[] b, Path path, int days) {
    double[] carried = new double[days];
    for (int day = 0; day < days; day++) {
      for (int j = day + 1; j <= Math.min(q, path.days + day); j++) {
        carried[day] += b[p + j] * path.error[path.days + day - j];
      }
    }
    return carried;
  }

  @Override
  public Stepping stepping() {
    return Stepping.ITERATED;
  }
}

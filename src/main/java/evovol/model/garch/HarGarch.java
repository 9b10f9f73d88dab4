package evovol.model.garch;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Seed;
import evovol.model.har.Har;
import evovol.model.linear.Autoregression;
import evovol.model.linear.Smearing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Cheong, Cherng and Yap (2016): log HAR with GARCH(1,1) errors, by joint maximum likelihood.
 *
 * @param secondLag whether the day before the last has a slope of its own
 */
record HarGarch(List<Integer> horizons, boolean secondLag, Innovation innovation, Measure measure)
    implements MeasuredModel {
  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Feature daily = measure.in(target).withScale(Scale.LOG).daily();
    List<Feature> regressors = new ArrayList<>(Har.means(daily, horizons));
    if (secondLag) {
      regressors.add(daily.lag(daily.name() + "_2", 1));
    }
    Sample sample =
        Sample.of(
            training, training.firstTarget(), training.series(daily), regressors, Optional.empty());
    Estimate estimate =
        new Specification(MeanEquation.on(regressors, 0), QuadraticVariance.GARCH, innovation)
            .fit(sample);
    Autoregression recursion = recursion(estimate.meanCoefficients());
    List<Smearing> smearing = smearing(target, recursion, estimate.residuals());
    return new Iterated(
        target,
        known -> {
          double[] path = recursion.path(known.series(daily)::back, new double[target.horizon()]);
          Arrays.setAll(path, day -> smearing.get(day).apply(path[day]));
          return path;
        },
        estimate.summary().build());
  }

  private Autoregression recursion(double[] b) {
    double[] slopes = Arrays.copyOfRange(b, 1, 1 + horizons.size());
    double[] lags = Autoregression.ofMeans(b[0], horizons, slopes).lags();
    if (secondLag) {
      lags = Arrays.copyOf(lags, Math.max(2, lags.length));
      lags[1] += b[b.length - 1];
    }
    return new Autoregression(b[0], lags);
  }

  /** For each day to come, whose error is that of every day up to it, by the impulse response. */
  private static List<Smearing> smearing(Target target, Autoregression recursion, double[] errors) {
    List<Smearing> days = new ArrayList<>();
    Smearing smearing = new Smearing(target, 0);
    for (double weight : recursion.impulseResponse(target.horizon())) {
      smearing = smearing.plus(weight, errors);
      days.add(smearing);
    }
    return days;
  }

  @Override
  public Stepping stepping() {
    return Stepping.ITERATED;
  }
}

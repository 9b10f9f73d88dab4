package evovol.model.garch;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.Dispersion;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.IteratedModel;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.har.Lags;
import evovol.model.linear.Autoregression;
import evovol.model.linear.Smearing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cheong, Cherng and Yap (2016): log HAR with GARCH(1,1) errors, by joint maximum likelihood.
 *
 * @param secondLag whether the day before the last has a slope of its own
 */
record HarGarch(List<Integer> horizons, boolean secondLag, Innovation innovation, Measure measure)
    implements MeasuredModel, IteratedModel {
  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Feature daily = measure.in(target).withScale(Scale.LOG).daily();
    Estimate estimate =
        new Estimate(specification(daily), Observations.of(training, daily, regressors(daily)));
    Summary.Builder summary = estimate.summary();
    double[] shifts = shifts(target, recursion(summary.build(), daily), estimate.residuals());
    summary.state(Smearing.SHIFT, shifts);
    return restore(Dispersion.kept(summary, training, measure.in(target)), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Feature daily = measure.in(target).withScale(Scale.LOG).daily();
    Autoregression recursion = recursion(summary, daily);
    double[] shifts = summary.state(Smearing.SHIFT, target.horizon());
    return new Iterated(
        target,
        known -> {
          double[] path = recursion.path(known.series(daily)::back, new double[target.horizon()]);
          Arrays.setAll(path, day -> new Smearing(target, shifts[day]).apply(path[day]));
          return path;
        },
        summary);
  }

  private List<Feature> regressors(Feature daily) {
    List<Feature> regressors = new ArrayList<>(Lags.means(daily, horizons));
    if (secondLag) {
      regressors.add(daily.lag(daily.name() + "_2", 1));
    }
    return regressors;
  }

  private Specification specification(Feature daily) {
    return new Specification(
        MeanEquation.on(regressors(daily), 0), QuadraticVariance.GARCH, innovation);
  }

  private Autoregression recursion(Summary summary, Feature daily) {
    double[] b = Recursion.of(specification(daily), summary, "").coefficients().mean();
    double[] slopes = Arrays.copyOfRange(b, 1, 1 + horizons.size());
    double[] lags = Autoregression.ofMeans(b[0], horizons, slopes).lags();
    if (secondLag) {
      lags = Arrays.copyOf(lags, Math.max(2, lags.length));
      lags[1] += b[b.length - 1];
    }
    return new Autoregression(b[0], lags);
  }

  /**
   * The smearing of each day to come, whose error is that of every day up to it, by the impulse
   * response.
   */
  private static double[] shifts(Target target, Autoregression recursion, double[] errors) {
    double[] weights = recursion.impulseResponse(target.horizon());
    double[] shifts = new double[weights.length];
    Smearing smearing = new Smearing(target, 0);
    for (int day = 0; day < shifts.length; day++) {
      smearing = smearing.plus(weights[day], errors);
      shifts[day] = smearing.shift();
    }
    return shifts;
  }
}

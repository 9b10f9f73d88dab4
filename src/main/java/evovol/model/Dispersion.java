package evovol.model;

import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.stats.Vectors;

/**
 * How far the root or the log of a mean variance lies above the mean of the days' roots or logs. It
 * is the higher as the days differ from one another, which no forecast of each single day shows. A
 * model that forecasts single days therefore adds the gap that its window had.
 */
public final class Dispersion {
  private static final String STATE = "dispersion";

  private Dispersion() {}

  /** The window's mean gap, in ln variance. It is zero for any other target. */
  public static double of(History training, Target target) {
    if (!target.ofVariances()) {
      return 0;
    }
    double[] whole = training.series(target.outcome()).from(training.firstTarget());
    double[] byDay = training.series(target.ofValues().outcome()).from(training.firstTarget());
    int[] known = Vectors.finiteRows(whole, byDay);
    if (known.length == 0) {
      return 0;
    }
    double higher = target.variance(Vectors.mean(Vectors.pick(whole, known)));
    double lower = target.variance(Vectors.mean(Vectors.pick(byDay, known)));
    return lower > 0 ? StrictMath.log(higher / lower) : 0;
  }

  /** The summary of a fit, with the gap in its state if the target has one. */
  public static Summary kept(Summary.Builder summary, History training, Target target) {
    return (target.ofVariances() ? summary.state(STATE, of(training, target)) : summary).build();
  }

  /** A mean of the days' forecasts, raised by the gap that a summary keeps, if it does. */
  static double added(double mean, Summary summary, Scale scale) {
    if (!summary.state().containsKey(STATE)) {
      return mean;
    }
    double gap = summary.state(STATE, 1)[0];
    return scale == Scale.LOG ? mean + gap : mean * scale.of(StrictMath.exp(gap), 1);
  }
}

package evovol.risk;

import java.util.Arrays;

/**
 * At each origin, the daily variance expected over the next so many days, up to a constant factor
 * that the errors supply. It needs one forecast from the model for each origin, whatever the term.
 */
final class VariancePath {
  /** The weight of recent nights beside the model's forecast, and the decay of their average. */
  private static final double NIGHT_WEIGHT = 0.1;

  private static final double NIGHT_DECAY = 0.6;

  /** Longer terms revert to two averages of past forecasts, the quicker with this weight. */
  private static final double QUICK_WEIGHT = 2.0 / 3;

  private static final double QUICK_DECAY = 0.97;
  private static final double SLOW_DECAY = 0.999;

  private final double[] nextDay;
  private final double[] usual;

  /**
   * Takes a value for each origin, or NaN.
   *
   * @param forecasts the model's, as daily variances
   * @param nights the part of the origin day's whole variance that the model's target leaves out
   */
  VariancePath(double[] forecasts, double[] nights) {
    double[] night = average(nights, NIGHT_DECAY);
    nextDay = new double[forecasts.length];
    Arrays.setAll(nextDay, t -> forecasts[t] + NIGHT_WEIGHT * night[t]);
    double[] quick = average(nextDay, QUICK_DECAY);
    double[] slow = average(nextDay, SLOW_DECAY);
    usual = new double[forecasts.length];
    Arrays.setAll(usual, t -> QUICK_WEIGHT * quick[t] + (1 - QUICK_WEIGHT) * slow[t]);
  }

  /** The next day's figure has the weight days^(−1/6): 0.76 at 5 days and 0.60 at 22. */
  double[] over(int days) {
    double weight = StrictMath.pow(days, -1.0 / 6);
    double[] variances = new double[nextDay.length];
    Arrays.setAll(variances, t -> weight * nextDay[t] + (1 - weight) * usual[t]);
    return variances;
  }

  /** The exponentially weighted mean of the values so far. It is 0 until there is one. */
  private static double[] average(double[] values, double decay) {
    double[] means = new double[values.length];
    double sum = 0;
    double weights = 0;
    for (int t = 0; t < values.length; t++) {
      if (Double.isFinite(values[t])) {
        sum = decay * sum + values[t];
        weights = decay * weights + 1;
      }
      means[t] = weights > 0 ? sum / weights : 0;
    }
    return means;
  }
}

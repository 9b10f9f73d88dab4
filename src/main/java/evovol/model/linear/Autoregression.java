package evovol.model.linear;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * y(t) = c + Σ φ(k)·y(t−k), the form in which every iterated model is fed its own forecasts.
 *
 * @param lags φ(1), φ(2), …
 */
public record Autoregression(double constant, double[] lags) {
  /** c + Σ slope(i) · mean of the last horizon(i) days. */
  public static Autoregression ofMeans(double constant, List<Integer> horizons, double[] slopes) {
    double[] lags = new double[horizons.isEmpty() ? 0 : Collections.max(horizons)];
    for (int i = 0; i < slopes.length; i++) {
      for (int k = 0; k < horizons.get(i); k++) {
        lags[k] += slopes[i] / horizons.get(i);
      }
    }
    return new Autoregression(constant, lags);
  }

  /**
   * The days to come.
   *
   * @param back the value so many days before the last known one
   * @param errors what to add on each day to come
   */
  public double[] path(IntToDoubleFunction back, double[] errors) {
    double[] y = new double[lags.length + errors.length];
    for (int k = 0; k < lags.length; k++) {
      y[lags.length - 1 - k] = back.applyAsDouble(k);
    }
    for (int t = lags.length; t < y.length; t++) {
      double sum = constant + errors[t - lags.length];
      for (int k = 0; k < lags.length; k++) {
        sum += lags[k] * y[t - 1 - k];
      }
      y[t] = sum;
    }
    return Arrays.copyOfRange(y, lags.length, y.length);
  }

  /** What an error of 1 adds to its own day and to each later one. */
  public double[] impulseResponse(int days) {
    double[] impulse = new double[days];
    impulse[0] = 1;
    return new Autoregression(0, lags).path(k -> 0, impulse);
  }
}

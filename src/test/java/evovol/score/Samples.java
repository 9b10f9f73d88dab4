package evovol.score;

import evovol.market.Scale;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Forecasts to score in tests. */
public final class Samples {
  private Samples() {}

  /** Models named a, b, c and so on, on days numbered from 1. */
  static Forecasts of(Scale scale, double[] actual, double[]... forecasts) {
    Map<String, double[]> byModel = new LinkedHashMap<>();
    for (double[] forecast : forecasts) {
      byModel.put(Character.toString('a' + byModel.size()), forecast);
    }
    return new Forecasts(
        IntStream.rangeClosed(1, actual.length).mapToObj(Integer::toString).toList(),
        actual,
        byModel,
        scale);
  }

  /**
   * A persistent volatility seen through a noisy proxy, and one model for each size of error: its
   * forecast is the true volatility times a lognormal error of that size.
   */
  public static Forecasts volatilities(long seed, int days, double... errors) {
    Random random = new Random(seed);
    double[] actual = new double[days];
    double[][] forecasts = new double[errors.length][days];
    double level = 0;
    for (int t = 0; t < days; t++) {
      level = 0.95 * level + 0.1 * random.nextGaussian();
      actual[t] = 0.15 * StrictMath.exp(level + 0.25 * random.nextGaussian());
      for (int i = 0; i < errors.length; i++) {
        forecasts[i][t] = 0.15 * StrictMath.exp(level + errors[i] * random.nextGaussian());
      }
    }
    return of(Scale.VOLATILITY, actual, forecasts);
  }
}

package evovol.score;

import evovol.market.Scale;
import java.util.Arrays;
import java.util.Locale;

/** The two losses that rank forecasts rightly against a noisy proxy (Patton 2011). */
public enum DailyLoss {
  /** (a − f)², on the target's scale. */
  SQUARED {
    @Override
    double of(double actual, double forecast, Scale scale) {
      return (actual - forecast) * (actual - forecast);
    }
  },

  /**
   * a/f − ln(a/f) − 1, on variances; NaN unless f is positive. When a is zero it is infinite, but
   * only by a term that every model shares. The rest, ln f, stands for it, so that differences
   * between models are still right.
   */
  QLIKE {
    @Override
    double of(double actual, double forecast, Scale scale) {
      if (scale == Scale.LOG) {
        return StrictMath.expm1(actual - forecast) - (actual - forecast);
      }
      if (forecast <= 0 || actual < 0) {
        return Double.NaN;
      }
      boolean squared = scale == Scale.VOLATILITY;
      if (actual == 0) {
        return (squared ? 2 : 1) * StrictMath.log(forecast);
      }
      double ratio = squared ? (actual / forecast) * (actual / forecast) : actual / forecast;
      return (ratio - 1) - StrictMath.log(ratio);
    }
  };

  abstract double of(double actual, double forecast, Scale scale);

  /** One model's loss on each day. */
  public double[] of(Forecasts forecasts, String model) {
    double[] actual = forecasts.actual();
    double[] forecast = forecasts.of(model);
    double[] losses = new double[actual.length];
    Arrays.setAll(losses, t -> of(actual[t], forecast[t], forecasts.scale()));
    return losses;
  }

  /** Its name in results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}

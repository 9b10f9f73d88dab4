package evovol.score;

import evovol.market.Scale;
import evovol.stats.Regression;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * One model's mean losses, for actual values a and forecasts f on the target's scale.
 *
 * @param qlike a/f − ln(a/f) − 1, on variances
 * @param mape |1 − f/a|, as a fraction
 * @param r2 of the regression of a on f
 * @param theil RMSE over the sum of the root mean squares of a and f
 * @param ll (ln f − ln a)², or on the log scale (f − a)²
 * @param linex exp(χ·(f − a)) − χ·(f − a) − 1
 * @param reason which figures are undefined, and why
 */
public record Loss(
    double rmse,
    double qlike,
    double mae,
    double mape,
    double r2,
    double theil,
    double ll,
    double linex,
    double mse,
    @Nullable String reason) {

  /** The usual χ of LINEX. A positive one punishes a forecast that is too high the more. */
  public static final double USUAL_ASYMMETRY = 1;

  /** The mean of a daily loss, or for squared error the root of that. */
  public double on(DailyLoss loss) {
    return loss == DailyLoss.SQUARED ? rmse : qlike;
  }

  public static Loss of(Forecasts forecasts, String model, double asymmetry) {
    double[] actual = forecasts.actual();
    double[] forecast = forecasts.of(model);
    boolean logs = forecasts.scale() == Scale.LOG;
    String fault = actual.length == 0 ? "there are no days to score" : "it is too large to hold";
    String zero = first(forecasts, "the actual value is zero", actual, a -> a == 0);
    String unsigned = whyNotPositive(forecasts, model);
    Reasons reasons = new Reasons(fault);

    double mse = mean(DailyLoss.SQUARED.of(forecasts, model));
    double qlike = mean(DailyLoss.QLIKE.of(forecasts, model));
    double ll = logs ? mse : mean(actual, forecast, (a, f) -> square(StrictMath.log(f / a)));
    double size =
        Math.sqrt(mean(actual, forecast, (a, f) -> a * a))
            + Math.sqrt(mean(actual, forecast, (a, f) -> f * f));
    double r2 =
        actual.length >= 3 && Double.isFinite(size)
            ? Regression.of(actual, forecast).r2()
            : Double.NaN;
    return new Loss(
        reasons.check("rmse", Math.sqrt(mse), null),
        reasons.check("qlike", qlike, unsigned),
        reasons.check("mae", mean(actual, forecast, (a, f) -> Math.abs(a - f)), null),
        reasons.check("mape", mean(actual, forecast, (a, f) -> Math.abs((a - f) / a)), zero),
        reasons.check("r2", r2, "it needs 3 days or more, with actual values that vary"),
        reasons.check("theil", Math.sqrt(mse) / size, zero),
        reasons.check("ll", unsigned == null ? ll : Double.NaN, unsigned),
        reasons.check("linex", mean(actual, forecast, (a, f) -> linex(asymmetry * (f - a))), null),
        reasons.check("mse", mse, null),
        reasons.text());
  }

  /** Why a loss that takes logarithms is undefined for this model, or null if it is not. */
  static @Nullable String whyNotPositive(Forecasts forecasts, String model) {
    if (forecasts.scale() == Scale.LOG) {
      return null;
    }
    String what = "the forecast of " + model + " is not positive";
    String forecast = first(forecasts, what, forecasts.of(model), f -> f <= 0);
    return forecast != null
        ? forecast
        : first(forecasts, "the actual value is not positive", forecasts.actual(), a -> a <= 0);
  }

  private static @Nullable String first(
      Forecasts forecasts, String what, double[] column, DoublePredicate faulty) {
    int[] days = IntStream.range(0, column.length).filter(t -> faulty.test(column[t])).toArray();
    if (days.length == 0) {
      return null;
    }
    String day = forecasts.days().get(days[0]);
    return days.length == 1
        ? "%s on one day (%s)".formatted(what, day)
        : "%s on %s days (the first is %s)".formatted(what, days.length, day);
  }

  private static double linex(double x) {
    return StrictMath.expm1(x) - x;
  }

  private static double square(double x) {
    return x * x;
  }

  private static double mean(double[] actual, double[] forecast, DoubleBinaryOperator loss) {
    double[] losses = new double[actual.length];
    Arrays.setAll(losses, t -> loss.applyAsDouble(actual[t], forecast[t]));
    return mean(losses);
  }

  private static double mean(double[] losses) {
    return StatUtils.sum(losses) / losses.length;
  }
}

package evovol.score;

import evovol.stats.Tails;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fluctuation test of Giacomini and Rossi (2010): whether two models were equally accurate at
 * all times. Its path is the Diebold-Mariano statistic of a window that rolls through the days.
 *
 * @param statistic the point of the path that is furthest from zero, with its sign
 * @param p the chance that the path of equal models strays as far, to either side
 * @param window how many days each point of the path covers
 * @param at the last day of the window that gave the statistic
 */
public record Fluctuation(
    double statistic, double p, int window, @Nullable String at, @Nullable String reason) {
  /** The window's share of the days, their μ. */
  public static final double SHARE = 0.3;

  /** A path that goes beyond this, to either side, is significant at 5% (their Table I). */
  public static final double CRITICAL = 3.012;

  /**
   * The path of each model against the baseline, where the test is defined. Its last point is for
   * the window that ends on the last day.
   */
  public static Map<String, double[]> paths(Forecasts forecasts, DailyLoss loss, int horizon) {
    LossTable table = LossTable.of(forecasts, loss);
    List<String> models = forecasts.models();
    Map<String, double[]> paths = new LinkedHashMap<>();
    for (String model : models.subList(1, models.size())) {
      if (table.fault(models.get(0), model) == null) {
        double[] d = table.differences(models.get(0), model);
        if (fault(d, horizon) == null) {
          paths.put(model, path(d, horizon));
        }
      }
    }
    return paths;
  }

  /** The test on the loss differences of these days. */
  static Fluctuation of(double[] d, List<String> days, int horizon) {
    String fault = fault(d, horizon);
    if (fault != null) {
      return undefined(fault);
    }
    double[] path = path(d, horizon);
    int furthest = 0;
    for (int i = 1; i < path.length; i++) {
      furthest = Math.abs(path[i]) > Math.abs(path[furthest]) ? i : furthest;
    }
    int window = window(d.length);
    double statistic = path[furthest];
    return new Fluctuation(
        statistic, chance(Math.abs(statistic)), window, days.get(furthest + window - 1), null);
  }

  static Fluctuation undefined(String reason) {
    return new Fluctuation(Double.NaN, Double.NaN, 0, null, reason);
  }

  private static @Nullable String fault(double[] d, int horizon) {
    return d.length < BlockBootstrap.FEWEST_DAYS || window(d.length) <= horizon
        ? "it needs %s days or more, and a window that is longer than the horizon"
            .formatted(BlockBootstrap.FEWEST_DAYS)
        : DieboldMariano.test(d, horizon).reason();
  }

  private static int window(int days) {
    return (int) Math.round(SHARE * days);
  }

  /** Σd / √(m·V) over each m successive days, where V is the long-run variance of all the days. */
  private static double[] path(double[] d, int horizon) {
    int window = window(d.length);
    double scale = Math.sqrt(window * DieboldMariano.longRunVariance(d, horizon));
    double[] sums = new double[d.length + 1];
    Arrays.setAll(sums, t -> t == 0 ? 0 : sums[t - 1] + d[t - 1]);
    double[] path = new double[d.length - window + 1];
    Arrays.setAll(path, first -> (sums[first + window] - sums[first]) / scale);
    return path;
  }

  /**
   * The law of the path's greatest size has no closed form. This curve turns it into a normal
   * quantile, as MacKinnon's do for Dickey-Fuller. It passes through the critical value, and is
   * fitted to 100,000 paths of independent normal differences, for p from 0.001 to 0.99.
   */
  static double chance(double size) {
    return Tails.normal(
        -Tails.normalQuantile(TestResult.LEVEL)
            + 0.474 * (size - CRITICAL)
            + 2.64 * StrictMath.log(size / CRITICAL));
  }
}

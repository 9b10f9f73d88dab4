package evovol.score;

import evovol.experiment.Comparison;
import evovol.file.InputFile;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.result.Recipe;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.risk.RiskForecasts;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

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

  /** What compare would find of forecasts of the next day. */
  public static RunOutput compared(InputFile input, Forecasts forecasts) {
    Result.Target target = new Result.Target(null, forecasts.scale(), 1, null, null, null);
    return Comparison.output(
        Recipe.of(Map.of(), List.of(input)),
        forecasts,
        target,
        DailyLoss.suiting(forecasts),
        List.of(),
        List.of());
  }

  /** The tests of a against b, without the bootstrap. */
  static PairTest pair(Forecasts forecasts, DailyLoss loss, int horizon) {
    LossTable table = LossTable.of(forecasts, loss);
    LossTable.TestedPair pair = table.longRun("a", "b", horizon);
    return PairTest.of(forecasts, table, pair, pair.test(), horizon);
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

  /**
   * Draws of Student's t, scaled to unit variance, as a radius times the cosine of a uniform angle.
   */
  public static double[] student(Random random, int count, double degrees) {
    double[] draws = new double[count];
    for (int i = 0; i < count; i++) {
      double radius = FastMath.pow(1 - random.nextDouble(), -2 / degrees) - 1;
      draws[i] = Math.sqrt((degrees - 2) * radius) * FastMath.cos(Math.PI * random.nextDouble());
    }
    return draws;
  }

  /** The same VaR and ES for every period. */
  public static RiskForecasts risk(
      int days, double probability, double[] returns, double valueAtRisk, double shortfall) {
    return new RiskForecasts(
        "a",
        days,
        probability,
        Collections.nCopies(returns.length, ""),
        returns,
        filled(returns.length, valueAtRisk),
        filled(returns.length, shortfall));
  }

  public static double[] filled(int days, double value) {
    double[] values = new double[days];
    Arrays.fill(values, value);
    return values;
  }

  /**
   * Returns from a GJR model with a daily volatility of 1% and normal shocks, and the variance of
   * each. Without leverage it is a GARCH.
   *
   * @return the returns, and then the variances
   */
  public static double[][] gjr(long seed, int days, double alpha, double leverage, double beta) {
    Random random = new Random(seed);
    double[] returns = new double[days];
    double[] variances = new double[days];
    double variance = 1e-4;
    for (int t = 0; t < days; t++) {
      variances[t] = variance;
      returns[t] = Math.sqrt(variance) * random.nextGaussian();
      double weight = alpha + (returns[t] < 0 ? leverage : 0);
      variance =
          1e-4 * (1 - alpha - leverage / 2 - beta)
              + weight * returns[t] * returns[t]
              + beta * variance;
    }
    return new double[][] {returns, variances};
  }

  /** A market of closes alone, with these log returns. */
  public static Market closes(double[] returns) {
    double[] closes = new double[returns.length];
    Arrays.setAll(closes, t -> returns[t] + (t == 0 ? 0 : closes[t - 1]));
    return Markets.of(
        Map.of("close", Arrays.stream(closes).map(x -> 100 * StrictMath.exp(x)).toArray()));
  }
}

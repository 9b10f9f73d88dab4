package evovol.bench;

import static evovol.market.Markets.ahead;

import evovol.market.History;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.model.Seed;
import evovol.model.memory.FractionalNoise;
import evovol.stats.Diagnostics;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import evovol.store.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The Monte Carlo study of Cho and Shin (2016), as JSON: four models forecast simulated FI(d)
 * series, and the ADF test is asked whether each has a unit root. The argument is the number of
 * series for each d.
 */
public final class LongMemoryBenchmark {
  private static final int BURN_IN = 500;
  private static final int WINDOW = 1000;
  private static final int ORIGINS = 100;
  private static final List<Integer> HORIZONS = List.of(1, 5, 22);

  /** HAR is an AR(22), so its ADF regression has 21 lagged differences. */
  private static final List<Integer> ADF_LAGS = List.of(5, 21);

  private static final List<String> MODELS =
      List.of("har stepping=iterated", "ihar", "random-walk", "fractional");

  record Study(int series, int window, int forecastsPerSeries, List<Order> orders) {}

  /**
   * The findings at one order of integration.
   *
   * @param adfRejects by lags, the share of windows in which a unit root is rejected at 5%
   * @param horizons by days ahead, each model against HAR
   */
  record Order(
      double d, Map<Integer, Double> adfRejects, Map<Integer, Map<String, Ratio>> horizons) {}

  /** A model's RMSE over HAR's, with its Monte Carlo standard error. */
  record Ratio(double rmse, double standardError) {}

  /** One series. The mean squared errors are by horizon, then model. */
  private record Trial(double[] adfP, double[][] squaredErrors) {}

  private LongMemoryBenchmark() {}

  public static void main(String[] args) {
    int series = args.length > 0 ? Integer.parseInt(args[0]) : 500;
    List<Order> orders = IntStream.rangeClosed(3, 9).mapToObj(d -> order(d, series)).toList();
    System.out.print(Json.text(new Study(series, WINDOW, ORIGINS, orders)));
  }

  private static Order order(int tenths, int series) {
    List<Trial> trials =
        IntStream.range(0, series)
            .parallel()
            .mapToObj(i -> trial(tenths / 10.0, new Random(Seed.of(tenths).and(i).value())))
            .toList();
    Map<Integer, Double> rejects = new LinkedHashMap<>();
    for (int lags : ADF_LAGS) {
      long count = trials.stream().filter(t -> t.adfP[ADF_LAGS.indexOf(lags)] < 0.05).count();
      rejects.put(lags, (double) count / series);
    }
    Map<Integer, Map<String, Ratio>> horizons = new LinkedHashMap<>();
    for (int horizon : HORIZONS) {
      List<double[]> errors =
          trials.stream().map(t -> t.squaredErrors[HORIZONS.indexOf(horizon)]).toList();
      Map<String, Ratio> ratios = new LinkedHashMap<>();
      for (int model = 1; model < MODELS.size(); model++) {
        ratios.put(MODELS.get(model), ratio(errors, model));
      }
      horizons.put(horizon, ratios);
    }
    return new Order(tenths / 10.0, rejects, horizons);
  }

  /** The error is by the delta method, over the independent series. */
  private static Ratio ratio(List<double[]> errors, int model) {
    double baseline = Vectors.mean(errors.stream().mapToDouble(e -> e[0]).toArray());
    double ratio = Vectors.mean(errors.stream().mapToDouble(e -> e[model]).toArray()) / baseline;
    double[] residuals = errors.stream().mapToDouble(e -> e[model] - ratio * e[0]).toArray();
    double error = Moments.of(residuals).standardDeviation() / Math.sqrt(errors.size()) / baseline;
    return new Ratio(Math.sqrt(ratio), error / (2 * Math.sqrt(ratio)));
  }

  private static Trial trial(double d, Random random) {
    int days = BURN_IN + WINDOW + ORIGINS + HORIZONS.get(HORIZONS.size() - 1);
    double[] y = Arrays.copyOfRange(FractionalNoise.simulate(days, d, 0.1, random), BURN_IN, days);
    double[] window = Arrays.copyOf(y, WINDOW);
    return new Trial(
        ADF_LAGS.stream().mapToDouble(lags -> Diagnostics.dickeyFuller(window, lags).p()).toArray(),
        squaredErrors(Fits.logVariances(y), y));
  }

  private static double[][] squaredErrors(History market, double[] y) {
    double[][] errors = new double[HORIZONS.size()][MODELS.size()];
    for (int h = 0; h < HORIZONS.size(); h++) {
      int horizon = HORIZONS.get(h);
      for (int m = 0; m < MODELS.size(); m++) {
        Fitted fitted =
            Fits.fit(MODELS.get(m), market.before(WINDOW), ahead(Fits.LOG, horizon, false));
        for (int known = WINDOW; known < WINDOW + ORIGINS; known++) {
          double error = y[known - 1 + horizon] - fitted.forecast(market.before(known)).value();
          errors[h][m] += error * error / ORIGINS;
        }
      }
    }
    return errors;
  }
}

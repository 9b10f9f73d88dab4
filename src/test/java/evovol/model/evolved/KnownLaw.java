package evovol.model.evolved;

import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.model.Model;
import evovol.model.Seed;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Markets whose best forecast of volatility is known. */
public enum KnownLaw {
  /** Independent days. */
  NOISE,
  /** HAR in levels, with an error in proportion to the level. */
  HAR,
  /** HAR in levels, with normal errors of one size. */
  HAR_ADDITIVE,
  /** ln vol follows an AR(1) + 0.1·a·b + 0.15·|c|, beside three idle columns. */
  PLANTED,
  /** ln vol follows an AR(1) + 0.4·ema(a, 7), beside five idle columns. */
  SMOOTHED;

  private static final int FITTED_DAYS = 2000;
  private static final int LAGS = 22;
  private static final int FIRST_TEST = LAGS + FITTED_DAYS;
  private static final int DAYS = FIRST_TEST + 2000;
  private static final double SPREAD = 0.25;

  /**
   * A market, and the true mean of each day's volatility given the days before.
   *
   * @param seed also that of the searches, or they would draw the same trees in every sample
   */
  public record Sample(Market market, double[] truth, long seed) {
    /** Each run of a model, fitted to the first 2,000 days. */
    public List<Fitted> fit(String kindAndKeys) {
      Model model = Fits.model(kindAndKeys);
      History training = market.history(LAGS, FIRST_TEST);
      return IntStream.range(0, model.runs())
          .mapToObj(run -> model.fit(training, Fits.VOLATILITY, Seed.of(seed).and(run)))
          .toList();
    }

    /** The RMSE of the runs' mean over the true model's, on the next 2,000 days. */
    public double ratio(List<Fitted> runs) {
      double[] actual = market.history().series(Fits.VOLATILITY.daily()).from(0);
      double squares = 0;
      double least = 0;
      for (int t = FIRST_TEST; t < DAYS; t++) {
        History known = market.history(LAGS, t);
        double forecast =
            runs.stream().mapToDouble(run -> run.forecast(known).value()).average().orElseThrow();
        squares += (actual[t] - forecast) * (actual[t] - forecast);
        least += (actual[t] - truth[t]) * (actual[t] - truth[t]);
      }
      return Math.sqrt(squares / least);
    }
  }

  /** A sample with rv alone, or with a column for every role, all unrelated to it. */
  public Sample sample(long seed, boolean everyRole) {
    Random random = new Random(~seed);
    Map<String, double[]> columns =
        new HashMap<>(everyRole ? Markets.full(DAYS, seed).data().columns() : Map.of());
    for (String name :
        this == PLANTED || this == SMOOTHED
            ? List.of("a", "b", "c", "d", "e", "f")
            : List.<String>of()) {
      columns.put(name, IntStream.range(0, DAYS).mapToDouble(t -> random.nextGaussian()).toArray());
    }
    double[] vol = new double[DAYS];
    double[] truth = new double[DAYS];
    Arrays.fill(vol, 0.15);
    for (int t = LAGS; t < DAYS; t++) {
      truth[t] = mean(vol, t, columns);
      double z = random.nextGaussian();
      vol[t] =
          this == HAR_ADDITIVE
              ? truth[t] + 0.015 * z
              : truth[t] * StrictMath.exp(SPREAD * z - SPREAD * SPREAD / 2);
    }
    columns.put("rv", Arrays.stream(vol).map(v -> v * v / 252).toArray());
    return new Sample(Markets.of(columns), truth, seed);
  }

  private double mean(double[] vol, int t, Map<String, double[]> columns) {
    return switch (this) {
      case NOISE -> 0.15;
      case HAR, HAR_ADDITIVE ->
          0.015 + 0.35 * vol[t - 1] + 0.35 * past(vol, t, 5) + 0.2 * past(vol, t, LAGS);
      case PLANTED ->
          Math.sqrt(0.15 * vol[t - 1])
              * StrictMath.exp(
                  0.1 * columns.get("a")[t - 1] * columns.get("b")[t - 1]
                      + 0.15 * Math.abs(columns.get("c")[t - 1]));
      case SMOOTHED ->
          Math.sqrt(0.15 * vol[t - 1]) * StrictMath.exp(0.4 * ema(columns.get("a"), t, 7));
    };
  }

  private static double ema(double[] x, int end, int rows) {
    return Arrays.stream(x, 0, end).reduce(0, (mean, next) -> mean + (next - mean) / rows);
  }

  private static double past(double[] vol, int t, int days) {
    return Arrays.stream(vol, t - days, t).sum() / days;
  }
}

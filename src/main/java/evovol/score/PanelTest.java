package evovol.score;

import evovol.stats.Moments;
import evovol.stats.NeweyWest;
import evovol.stats.TestResult;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * One Diebold-Mariano test over many markets, against the baseline. The loss differences of a date
 * are averaged over the markets first, so markets that move together count as the one piece of
 * evidence that they are (Driscoll and Kraay 1998). Squared errors are taken relative to the
 * baseline's mean in their market, as QLIKE already is free of the level.
 */
public final class PanelTest {
  /**
   * Sums are kept in whole units of this size, so the order in which markets end changes no bit.
   */
  private static final double UNIT = 0x1p-26;

  private static final double LARGEST = 0x1p24;

  /** ISO dates sort as text, and row numbers by their length first. */
  private static final Comparator<String> IN_TIME =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private final DailyLoss loss;

  /** For each model and date, the sum of the differences and their number. */
  private final Map<String, Map<String, long[]>> sums = new HashMap<>();

  public PanelTest(DailyLoss loss) {
    this.loss = loss;
  }

  /** Adds a market. Any thread may. */
  public synchronized void add(Forecasts market) {
    double[] baseline = loss.of(market, market.models().get(0));
    double level = loss == DailyLoss.SQUARED ? Moments.mean(baseline) : 1;
    for (String model : market.models()) {
      double[] own = loss.of(market, model);
      Map<String, long[]> byDate = sums.computeIfAbsent(model, name -> new HashMap<>());
      for (int t = 0; t < own.length; t++) {
        double difference = (own[t] - baseline[t]) / level;
        if (Double.isFinite(difference)) {
          long[] sum = byDate.computeIfAbsent(market.days().get(t), day -> new long[2]);
          sum[0] += Math.round(Math.max(-LARGEST, Math.min(LARGEST, difference)) / UNIT);
          sum[1]++;
        }
      }
    }
  }

  /** Negative when the model has the smaller loss. The lags cover the overlap at this horizon. */
  public synchronized TestResult result(String model, int horizon) {
    double[] means =
        sums.getOrDefault(model, Map.of()).entrySet().stream()
            .sorted(Map.Entry.comparingByKey(IN_TIME))
            .map(Map.Entry::getValue)
            .mapToDouble(sum -> UNIT * sum[0] / sum[1])
            .toArray();
    int lags = NeweyWest.usualLags(means.length) + 2 * (horizon - 1);
    if (means.length <= 2 * lags + 1) {
      return TestResult.undefined("there are too few days");
    }
    return DieboldMariano.corrected(DieboldMariano.test(means, lags + 1), means.length, lags + 1);
  }
}

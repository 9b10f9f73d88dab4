package evovol.score;

import evovol.score.LossTable.TestedPair;
import evovol.stats.TestResult;
import evovol.stats.Vectors;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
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
    double level = loss == DailyLoss.SQUARED ? Vectors.mean(baseline) : 1;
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

  /**
   * One model against the baseline; positive when it has the smaller loss.
   *
   * @param adjusted with a p that allows for all the models that were tried
   */
  public record Outcome(TestResult alone, TestResult adjusted) {}

  /** The test of each model but the baseline, and whether any of them beats it. */
  public record Findings(Map<String, Outcome> byModel, SuperiorPredictiveAbility superiority) {}

  /** Takes the models with the baseline first. */
  public synchronized Findings results(List<String> models, int horizon, long seed) {
    List<String> dates =
        sums.getOrDefault(models.get(0), Map.of()).keySet().stream().sorted(IN_TIME).toList();
    Map<String, double[]> means = new LinkedHashMap<>();
    Map<String, String> faults = new HashMap<>();
    for (String model : models) {
      Map<String, long[]> own = sums.getOrDefault(model, Map.of());
      means.put(
          model,
          dates.stream()
              .map(own::get)
              .mapToDouble(sum -> sum == null ? Double.NaN : UNIT * sum[0] / sum[1])
              .toArray());
      if (own.size() < dates.size()) {
        faults.put(model, "on some date no market has this loss of " + model);
      }
    }
    LossTable table = new LossTable(loss, dates.size(), means, faults);
    List<TestedPair> pairs =
        models.stream().skip(1).map(model -> table.longRun(models.get(0), model, horizon)).toList();
    ResampledLosses resampled =
        ResampledLosses.of(table, horizon, BlockBootstrap.REPLICATIONS, seed);
    List<TestResult> adjusted = resampled.allowingForAll(pairs);
    Map<String, Outcome> results = new LinkedHashMap<>();
    pairs.forEach(
        pair -> results.put(pair.b(), new Outcome(pair.test(), adjusted.get(results.size()))));
    return new Findings(results, SuperiorPredictiveAbility.of(resampled, horizon));
  }
}

package evovol.score;

import evovol.score.LossTable.TestedPair;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Every test of the models against each other, on some days.
 *
 * @param tests for each pair and then each {@link DailyLoss}; {@code a} is the one listed first
 * @param confidenceSet by {@link DailyLoss#key}
 * @param superiorPredictiveAbility likewise
 */
public record Rivalry(
    List<PairTest> tests,
    Map<String, ConfidenceSet> confidenceSet,
    Map<String, SuperiorPredictiveAbility> superiorPredictiveAbility) {

  /** Tests forecasts made {@code horizon} days ahead, with a seed for the bootstrap. */
  public static Rivalry of(Forecasts forecasts, int horizon, long seed) {
    Map<String, ConfidenceSet> sets = new LinkedHashMap<>();
    Map<String, SuperiorPredictiveAbility> superior = new LinkedHashMap<>();
    List<List<PairTest>> byLoss = new ArrayList<>();
    for (DailyLoss loss : DailyLoss.values()) {
      ResampledLosses resampled =
          ResampledLosses.of(
              LossTable.of(forecasts, loss), horizon, BlockBootstrap.REPLICATIONS, seed);
      ConfidenceSet set = ConfidenceSet.of(resampled);
      sets.put(loss.key(), set);
      superior.put(loss.key(), SuperiorPredictiveAbility.of(resampled, horizon));
      byLoss.add(pairs(forecasts, resampled, set, horizon));
    }
    List<PairTest> tests =
        IntStream.range(0, byLoss.get(0).size())
            .boxed()
            .flatMap(pair -> byLoss.stream().map(own -> own.get(pair)))
            .toList();
    return new Rivalry(tests, sets, superior);
  }

  static List<PairTest> pairs(
      Forecasts forecasts, ResampledLosses resampled, ConfidenceSet set, int horizon) {
    LossTable table = resampled.table();
    List<TestedPair> alone = forecasts.pairs((a, b) -> table.longRun(a, b, horizon));
    List<TestResult> adjusted = resampled.allowingForAll(alone);
    List<PairTest> pairs = new ArrayList<>();
    for (TestedPair pair : alone) {
      TestResult test = set.sparingMembers(pair.a(), pair.b(), adjusted.get(pairs.size()));
      pairs.add(PairTest.of(forecasts, table, pair, test, horizon));
    }
    return pairs;
  }
}

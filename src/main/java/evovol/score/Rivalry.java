package evovol.score;

import evovol.score.LossTable.TestedPair;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every test of the models against each other, on some days.
 *
 * @param tests for each pair and then each {@link DailyLoss}; {@code a} is the one listed first
 * @param confidenceSet by {@link DailyLoss#key}
 * @param superiorPredictiveAbility likewise; absent from results stored by earlier releases
 */
public record Rivalry(
    List<PairTest> tests,
    Map<String, ConfidenceSet> confidenceSet,
    @Nullable Map<String, SuperiorPredictiveAbility> superiorPredictiveAbility) {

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

  /**
   * The p that two models differ, on which a verdict or a star rests; NaN for a model and itself.
   * Results stored by earlier releases lack the adjusted test, so the confidence set is given its
   * say again.
   */
  public double p(String one, String other, DailyLoss loss) {
    if (one.equals(other)) {
      return Double.NaN;
    }
    PairTest pair = PairTest.among(tests, one, other, loss);
    return confidenceSet(loss).sparingMembers(pair.a(), pair.b(), pair.preferred()).p();
  }

  public ConfidenceSet confidenceSet(DailyLoss loss) {
    return Objects.requireNonNull(confidenceSet.get(loss.key()), loss.key());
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

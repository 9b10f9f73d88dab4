package evovol.report;

import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One model against the baseline, by one loss.
 *
 * @param ratio its loss over the baseline's
 * @param p of the test that a verdict rests on; NaN for the baseline, and where there is no test
 * @param inSet whether the confidence set holds it; null where no set could be formed
 */
record ModelScore(double ratio, double p, @Nullable Boolean inSet) {
  static ModelScore of(Result result, String model, DailyLoss loss) {
    return of(result.whole(), model, result.baseline(), loss);
  }

  static ModelScore of(Result.Slice slice, String model, String baseline, DailyLoss loss) {
    return new ModelScore(
        slice.model(model).ratio().on(loss),
        slice.p(model, baseline, loss),
        inSet(slice.confidenceSet(), model, loss));
  }

  /** Over many markets, each of which has its own set. */
  static ModelScore of(Standing standing, DailyLoss loss) {
    return new ModelScore(standing.ratio().on(loss), standing.p(loss), null);
  }

  /** On too few days the set has every model but no p, which earns no mark. */
  private static @Nullable Boolean inSet(
      @Nullable Map<String, ConfidenceSet> sets, String model, DailyLoss loss) {
    ConfidenceSet set = sets == null ? null : sets.get(loss.key());
    if (set == null || set.p().getOrDefault(model, Double.NaN).isNaN()) {
      return null;
    }
    return set.members().contains(model);
  }
}

package evovol.report;

import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Rivalry;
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
    double ratio = slice.model(model).ratio().on(loss);
    Rivalry tested = slice.rivalry();
    if (tested == null) {
      return new ModelScore(ratio, Double.NaN, null);
    }
    // On too few days the set has every model but no p, which earns no mark.
    ConfidenceSet set = tested.confidenceSet(loss);
    boolean formed = !set.p().getOrDefault(model, Double.NaN).isNaN();
    return new ModelScore(
        ratio, tested.p(model, baseline, loss), formed ? set.members().contains(model) : null);
  }

  /** Over many markets, each of which has its own set. */
  static ModelScore of(Standing standing, DailyLoss loss) {
    return new ModelScore(standing.ratio().on(loss), standing.p(loss), null);
  }
}

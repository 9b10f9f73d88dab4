package evovol.score;

import evovol.score.ResampledLosses.Gap;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hansen's (2005) test of whether any model beats the baseline, allowing for how many were tried,
 * and the stepdown of Romano and Wolf (2005), which says which ones do. Both are one-sided.
 *
 * @param statistic the largest lead over the baseline, in bootstrap standard errors
 * @param p Hansen's consistent p
 * @param lower his lower bound on it, which takes every model that did worse to be truly worse
 * @param upper his upper bound, which takes all to be as good as the baseline
 * @param stepdown each model's lead, with a p that allows for all the models
 * @param better the models whose p there is below 5%
 */
public record SuperiorPredictiveAbility(
    double statistic,
    double p,
    double lower,
    double upper,
    Map<String, TestResult> stepdown,
    List<String> better,
    @Nullable String reason) {

  static SuperiorPredictiveAbility of(ResampledLosses resampled) {
    LossTable table = resampled.table();
    List<String> models = List.copyOf(table.byModel().keySet());
    String baseline = models.get(0);
    Map<String, TestResult> stepdown = new LinkedHashMap<>();
    List<Gap> leads = new ArrayList<>();
    for (String model : models.subList(1, models.size())) {
      String fault =
          table.days() < BlockBootstrap.FEWEST_DAYS
              ? "it needs " + BlockBootstrap.FEWEST_DAYS + " days or more"
              : table.fault(baseline, model);
      if (fault == null) {
        resampled.gap(baseline, model).ifPresent(leads::add);
      }
      // Those that have a lead get their test below.
      stepdown.put(model, TestResult.undefined(Objects.requireNonNullElse(fault, Rounding.EQUAL)));
    }
    if (leads.isEmpty()) {
      String reason =
          stepdown.isEmpty()
              ? "the baseline has no rival"
              : stepdown.values().iterator().next().reason();
      return new SuperiorPredictiveAbility(
          Double.NaN, Double.NaN, Double.NaN, Double.NaN, stepdown, List.of(), reason);
    }
    leads.sort(Comparator.comparingDouble(Gap::t).reversed());
    double threshold = -Math.sqrt(2 * StrictMath.log(StrictMath.log(table.days())));
    double[] consistent = chances(resampled, leads, threshold);
    double highest = 0;
    for (int k = 0; k < consistent.length; k++) {
      highest = Math.max(highest, consistent[k]);
      stepdown.put(leads.get(k).b(), new TestResult(leads.get(k).t(), highest));
    }
    return new SuperiorPredictiveAbility(
        leads.get(0).t(),
        consistent[0],
        chances(resampled, leads, 0)[0],
        chances(resampled, leads, Double.NEGATIVE_INFINITY)[0],
        stepdown,
        models.stream()
            .skip(1)
            .filter(model -> Objects.requireNonNull(stepdown.get(model)).p() < TestResult.LEVEL)
            .toList(),
        null);
  }

  /**
   * For each lead, the chance that it is matched by the best of that model and those behind it, if
   * none of them is better than the baseline.
   *
   * @param leads the largest first
   * @param threshold a model whose lead is below this is taken to be as bad as it looks, so that
   *     poor models do not hide a good one. The others are taken to equal the baseline.
   */
  private static double[] chances(ResampledLosses resampled, List<Gap> leads, double threshold) {
    double[] best = new double[resampled.bootstrap().replications()];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    double[] chances = new double[leads.size()];
    for (int k = chances.length - 1; k >= 0; k--) {
      Gap lead = leads.get(k);
      resampled.raise(best, lead, lead.t() < threshold ? lead.t() : 0);
      chances[k] = ResampledLosses.shareReaching(best, lead.t());
    }
    return chances;
  }
}

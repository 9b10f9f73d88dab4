package evovol.score;

import evovol.score.ResampledLosses.Gap;
import evovol.stats.Tails;
import evovol.stats.TestResult;
import evovol.stats.Vectors;
import java.util.ArrayList;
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
 * <p>Blocks understate the variance of errors that overlap. So each model's own {@code longRun}
 * test says how large its lead is, and the bootstrap only how alike the leads are.
 *
 * @param statistic that of the model with the clearest lead over the baseline
 * @param p Hansen's consistent p
 * @param lower his lower bound on it, which takes every model that did worse to be truly worse
 * @param upper his upper bound, which takes all to be as good as the baseline
 * @param plain the consistent p with the bootstrap's own standard errors, as it is published
 * @param stepdown each model's test, with a p that allows for all the models
 * @param better the models whose p there is below 5%
 */
public record SuperiorPredictiveAbility(
    double statistic,
    double p,
    double lower,
    double upper,
    double plain,
    Map<String, TestResult> stepdown,
    List<String> better,
    @Nullable String reason) {

  private static final Comparator<Advantage> LARGEST_FIRST =
      Comparator.comparingDouble(Advantage::z).thenComparingDouble(Advantage::statistic).reversed();

  /** A model's lead over the baseline: its test's statistic, and the normal one with the same p. */
  private record Advantage(Gap gap, double statistic, double z) {
    Advantage(Gap gap, TestResult test) {
      this(
          gap,
          test.statistic(),
          Math.copySign(Tails.normalQuantile(test.p() / 2), test.statistic()));
    }
  }

  static SuperiorPredictiveAbility of(ResampledLosses resampled, int horizon) {
    LossTable table = resampled.table();
    List<String> models = List.copyOf(table.byModel().keySet());
    String baseline = models.get(0);
    Map<String, TestResult> stepdown = new LinkedHashMap<>();
    List<Advantage> leads = new ArrayList<>();
    for (String model : models.subList(1, models.size())) {
      TestResult test =
          table.days() < BlockBootstrap.FEWEST_DAYS
              ? TestResult.undefined("it needs " + BlockBootstrap.FEWEST_DAYS + " days or more")
              : table.longRun(baseline, model, horizon).test();
      if (test.reason() == null) {
        resampled.gap(baseline, model).ifPresent(gap -> leads.add(new Advantage(gap, test)));
      }
      // A model that has a lead gets its figures below.
      stepdown.put(
          model, TestResult.undefined(Objects.requireNonNullElse(test.reason(), Rounding.EQUAL)));
    }
    if (leads.isEmpty()) {
      String reason =
          stepdown.isEmpty()
              ? "the baseline has no rival"
              : stepdown.values().iterator().next().reason();
      return new SuperiorPredictiveAbility(
          Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, stepdown, List.of(), reason);
    }
    leads.sort(LARGEST_FIRST);
    List<Advantage> plain =
        leads.stream()
            .map(lead -> new Advantage(lead.gap(), lead.gap().t(), lead.gap().t()))
            .sorted(LARGEST_FIRST)
            .toList();
    double threshold = -Math.sqrt(2 * StrictMath.log(StrictMath.log(table.days())));
    double[] consistent = chances(resampled, leads, threshold);
    double highest = 0;
    for (int k = 0; k < consistent.length; k++) {
      highest = Math.max(highest, consistent[k]);
      stepdown.put(leads.get(k).gap().b(), new TestResult(leads.get(k).statistic(), highest));
    }
    return new SuperiorPredictiveAbility(
        leads.get(0).statistic(),
        consistent[0],
        chances(resampled, leads, 0)[0],
        chances(resampled, leads, Double.NEGATIVE_INFINITY)[0],
        chances(resampled, plain, threshold)[0],
        stepdown,
        models.stream()
            .skip(1)
            .filter(model -> Objects.requireNonNull(stepdown.get(model)).p() < TestResult.LEVEL)
            .toList(),
        null);
  }

  /**
   * For each lead, the chance that it is matched by the best of that model and those behind it, if
   * none of them is better than the baseline. It is never below the p of that lead alone.
   *
   * @param leads the largest first
   * @param threshold a model whose lead is below this is taken to be as bad as it looks, so that
   *     poor models do not hide a good one. The others are taken to equal the baseline.
   */
  private static double[] chances(
      ResampledLosses resampled, List<Advantage> leads, double threshold) {
    double[] best = Vectors.filled(resampled.bootstrap().replications(), Double.NEGATIVE_INFINITY);
    double[] chances = new double[leads.size()];
    for (int k = chances.length - 1; k >= 0; k--) {
      Advantage lead = leads.get(k);
      resampled.raise(best, lead.gap(), lead.z() < threshold ? lead.z() : 0);
      chances[k] = Math.max(Tails.normal(lead.z()), ResampledLosses.shareReaching(best, lead.z()));
    }
    return chances;
  }
}

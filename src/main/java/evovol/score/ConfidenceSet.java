package evovol.score;

import evovol.score.ResampledLosses.Gap;
import evovol.stats.TestResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The model confidence set of Hansen, Lunde and Nason (2011), by their range statistic: the models
 * that cannot be told from the best.
 *
 * @param confidence how often the set is meant to hold the best model
 * @param p each model's p-value; it is a member when that is at least 1 − confidence
 * @param reason why some p-values are undefined
 */
public record ConfidenceSet(
    double confidence,
    List<String> members,
    Map<String, Double> p,
    int blockLength,
    int replications,
    @Nullable String reason) {

  private static final double SIZE = 0.1;

  static ConfidenceSet of(ResampledLosses resampled) {
    LossTable table = resampled.table();
    int days = table.days();
    List<String> models = table.defined();
    List<String> reasons = new ArrayList<>(table.faults());
    Map<String, Double> p = new LinkedHashMap<>();
    table.byModel().keySet().forEach(model -> p.put(model, Double.NaN));
    List<String> members = models;
    if (days < BlockBootstrap.FEWEST_DAYS) {
      reasons.add("it needs " + BlockBootstrap.FEWEST_DAYS + " days or more to exclude a model");
    } else {
      Map<String, Double> values = pValues(resampled);
      p.putAll(values);
      members = models.stream().filter(model -> values.getOrDefault(model, 0.0) >= SIZE).toList();
    }
    String reason = reasons.isEmpty() ? null : String.join("; ", reasons);
    BlockBootstrap bootstrap = resampled.bootstrap();
    return new ConfidenceSet(
        1 - SIZE, members, p, bootstrap.blockLength(), bootstrap.replications(), reason);
  }

  /**
   * A test of a against b. While the set holds the one that did worse, its p here replaces a
   * significant one, so that no verdict calls a member beaten.
   */
  TestResult sparingMembers(String a, String b, TestResult test) {
    double own = p.getOrDefault(test.statistic() > 0 ? a : b, Double.NaN);
    return own >= SIZE && test.p() < TestResult.LEVEL
        ? new TestResult(test.statistic(), own)
        : test;
  }

  /** Removes the worse model of the widest gap, again and again. The p-values can only rise. */
  private static Map<String, Double> pValues(ResampledLosses resampled) {
    List<String> models = resampled.table().defined();
    List<Gap> gaps = new ArrayList<>();
    Map<String, Double> p = new HashMap<>();
    for (int i = 0; i < models.size(); i++) {
      p.put(models.get(i), 1.0);
      for (String earlier : models.subList(0, i)) {
        resampled
            .gap(earlier, models.get(i))
            .ifPresent(gap -> gaps.add(gap.t() > 0 ? gap : gap.reversed()));
      }
    }
    gaps.sort(Comparator.comparingDouble(Gap::t).reversed());
    // Each step is the gaps that leave with one model, the widest first. The last step is on top.
    Deque<List<Gap>> steps = new ArrayDeque<>();
    while (!gaps.isEmpty()) {
      String worst = gaps.get(0).a();
      Predicate<Gap> leaves = gap -> gap.a().equals(worst) || gap.b().equals(worst);
      steps.push(gaps.stream().filter(leaves).toList());
      gaps.removeIf(leaves);
    }
    double[] range = new double[resampled.bootstrap().replications()];
    List<String> later = new ArrayList<>();
    for (List<Gap> step : steps) {
      step.forEach(gap -> resampled.widen(range, gap));
      double chance = ResampledLosses.shareReaching(range, step.get(0).t());
      later.forEach(model -> p.merge(model, chance, Math::max));
      later.add(step.get(0).a());
      p.put(step.get(0).a(), chance);
    }
    return p;
  }
}

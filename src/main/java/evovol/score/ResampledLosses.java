package evovol.score;

import evovol.score.LossTable.TestedPair;
import evovol.stats.Tails;
import evovol.stats.TestResult;
import evovol.stats.Vectors;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The bootstrap of every model's mean loss, which every test of many models shares.
 *
 * @param deviations for each model whose loss is defined, and each replication, the resampled mean
 *     less its own
 */
record ResampledLosses(
    LossTable table, BlockBootstrap bootstrap, Map<String, double[]> deviations) {

  /** The mean loss of a less that of b, and the bootstrap standard error of that. */
  record Gap(String a, String b, double difference, double error) {
    double t() {
      return difference / error;
    }

    Gap reversed() {
      return new Gap(b, a, -difference, error);
    }
  }

  static ResampledLosses of(LossTable table, int horizon, int replications, long seed) {
    BlockBootstrap bootstrap = BlockBootstrap.of(table.days(), horizon, replications, seed);
    List<String> models = table.defined();
    Map<String, double[]> deviations = new LinkedHashMap<>();
    if (!models.isEmpty() && table.days() > 0) {
      for (double[] own : bootstrap.deviations(models.stream().map(table::of).toList())) {
        deviations.put(models.get(deviations.size()), own);
      }
    }
    return new ResampledLosses(table, bootstrap, deviations);
  }

  private double[] deviationsOf(String model) {
    return Objects.requireNonNull(deviations.get(model));
  }

  /** The gap between two models, unless their losses are the same to within rounding. */
  Optional<Gap> gap(String a, String b) {
    double error = Vectors.rmse(deviationsOf(a), deviationsOf(b));
    double meanA = Vectors.mean(table.of(a));
    double meanB = Vectors.mean(table.of(b));
    double rounding = Rounding.ERROR * Math.max(Math.abs(meanA), Math.abs(meanB));
    return Math.abs(meanA - meanB) > rounding || error > rounding
        ? Optional.of(new Gap(a, b, meanA - meanB, Math.max(error, rounding)))
        : Optional.empty();
  }

  /**
   * Takes one more gap into the greatest statistic of each replication.
   *
   * @param shift added to the gap's deviation, in standard errors
   */
  void raise(double[] greatest, Gap gap, double shift) {
    double[] a = deviationsOf(gap.a());
    double[] b = deviationsOf(gap.b());
    double scale = 1 / gap.error();
    for (int r = 0; r < greatest.length; r++) {
      greatest[r] = Math.max(greatest[r], (a[r] - b[r]) * scale + shift);
    }
  }

  /** The same for a test of both sides. */
  void widen(double[] widest, Gap gap) {
    raise(widest, gap, 0);
    raise(widest, gap.reversed(), 0);
  }

  /** The share of the replications, counting the sample as one, that reach a statistic. */
  static double shareReaching(double[] replications, double statistic) {
    int reached = 0;
    for (double own : replications) {
      reached += own >= statistic ? 1 : 0;
    }
    return (reached + 1.0) / (replications.length + 1);
  }

  /**
   * The same tests, in the same order, with p-values that allow for their number: the chance that
   * any pair of equal models looks this different (the step-down of Romano and Wolf 2005). So a
   * pair may be picked after the losses are seen. Each pair's own p says how different it looks,
   * and the bootstrap how alike the pairs are. Beyond the bootstrap's reach, Holm's bound serves.
   */
  List<TestResult> allowingForAll(List<TestedPair> pairs) {
    TestResult[] adjusted = pairs.stream().map(TestedPair::test).toArray(TestResult[]::new);
    List<Integer> weakestFirst =
        IntStream.range(0, adjusted.length)
            .filter(i -> adjusted[i].reason() == null)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -adjusted[i].p()))
            .toList();
    double[] widest = new double[bootstrap.replications()];
    double[] p = new double[weakestFirst.size()];
    for (int k = 0; k < p.length; k++) {
      TestedPair pair = pairs.get(weakestFirst.get(k));
      double own = pair.test().p();
      double z = -Tails.normalQuantile(own / 2);
      gap(pair.a(), pair.b()).ifPresent(gap -> widen(widest, gap));
      p[k] = Math.max(own, Math.min((k + 1) * own, shareReaching(widest, z)));
    }
    double highest = 0;
    for (int k = p.length - 1; k >= 0; k--) {
      highest = Math.max(highest, p[k]);
      int i = weakestFirst.get(k);
      adjusted[i] = new TestResult(adjusted[i].statistic(), highest);
    }
    return List.of(adjusted);
  }
}

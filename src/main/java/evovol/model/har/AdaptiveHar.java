package evovol.model.har;

import evovol.evolve.ga.Horizons;
import evovol.evolve.ga.VectorSearch;
import evovol.feature.Feature;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Measure;
import evovol.model.Restorable;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.linear.Subsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Qu and Ji (2014): log HAR on the three horizons that have the best adjusted R² in the window. */
record AdaptiveHar(Regressors regressors, Search search, Measure measure) implements Restorable {
  enum Search {
    GA,
    EXHAUSTIVE
  }

  private static final String HORIZONS = "horizons";
  private static final List<Integer> USUAL = List.of(1, 5, 22);

  /** Adjusted R² this close are equal but for rounding. */
  private static final double TIE = 1e-12;

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    int longest = longest(training, target);
    ToDoubleFunction<Horizons> fitness = adjustedR2(training, measure.in(target), longest);
    List<Horizons> all = Horizons.all(longest);
    double[] scores = all.stream().mapToDouble(fitness).toArray();
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] + TIE ? i : best;
    }
    Horizons chosen =
        search == Search.GA
            ? VectorSearch.bestHorizons(fitness, longest, seed.value())
            : all.get(best);
    double score = fitness.applyAsDouble(chosen);
    long rank = 1 + Arrays.stream(scores).filter(other -> other > score + TIE).count();
    Har har = har(chosen.lengths());
    Summary.Builder summary =
        har.estimate(training, target, har.inputs(training, target))
            .horizons(chosen.lengths())
            .state(HORIZONS, chosen.lengths().stream().mapToDouble(days -> days).toArray())
            .statistic("searchRank", (double) rank)
            .statistic("searchShortfall", scores[best] - score);
    return har.restore(summary.build(), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    List<Integer> horizons =
        Arrays.stream(summary.state(HORIZONS, 1)).mapToObj(days -> (int) days).toList();
    if (horizons.stream().anyMatch(days -> days < 1 || days > Horizons.LONGEST)) {
      throw new IllegalArgumentException("Its horizons are " + horizons + ".");
    }
    return har(horizons).restore(summary, training, target, seed);
  }

  /** Near the market's first row, a long horizon may cost at most a third of the window. */
  private static int longest(History training, Target target) {
    int days = training.size() - training.firstTarget();
    int affordable = training.firstTarget() - target.horizon() + 1 + days / 3;
    return Math.max(USUAL.get(2), Math.min(Horizons.LONGEST, affordable));
  }

  /** Scores every structure on the same rows: those that the longest horizon leaves. */
  private ToDoubleFunction<Horizons> adjustedR2(History training, Target target, int longest) {
    int lead = target.horizon();
    Design design =
        Design.of(
            training,
            regressors.response(target),
            lead,
            regressors.all(training, target, List.of(1, longest)));
    int[] origins = Arrays.stream(design.rows()).map(row -> row - lead).toArray();
    List<double[]> columns = new ArrayList<>();
    List<Feature> averaged = regressors.averaged(training, target);
    averaged.forEach(daily -> columns.addAll(sums(training, daily, origins, longest)));
    int fixed = columns.size();
    regressors.others(training, target).forEach(x -> columns.addAll(sums(training, x, origins, 1)));
    Subsets subsets = new Subsets(columns.toArray(double[][]::new), design.response());
    return horizons -> {
      IntStream.Builder subset = IntStream.builder();
      for (int first = 0; first < fixed; first += longest) {
        for (int days : horizons.lengths()) {
          subset.add(first + days - 1);
        }
      }
      IntStream.range(fixed, columns.size()).forEach(subset);
      return subsets.fit(subset.build().toArray()).adjustedR2();
    };
  }

  /** At each origin, the sums over the last 1, 2, … days, which explain as much as the means. */
  private static List<double[]> sums(History training, Feature daily, int[] origins, int longest) {
    int first = (origins.length == 0 ? training.size() : origins[0]) - longest;
    double[] values = training.series(daily).from(first);
    List<double[]> sums = new ArrayList<>();
    double[] sum = new double[origins.length];
    for (int back = 0; back < longest; back++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += values[origins[i] - back - first];
      }
      sums.add(sum.clone());
    }
    return sums;
  }

  private Har har(List<Integer> horizons) {
    return new Har(regressors, horizons, false, measure, ChosenInputs.NONE);
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return har(USUAL).inputs(known, target);
  }

  @Override
  public List<String> needs() {
    return har(USUAL).needs();
  }

  @Override
  public boolean seeded() {
    return search == Search.GA;
  }
}

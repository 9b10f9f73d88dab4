package evovol.evolve.ga;

import java.util.function.ToDoubleFunction;

/** Qu and Ji's (2014) search for three lags, by roulette selection on a fitness such as R². */
public final class HorizonSearch {
  private static final int GENERATIONS = 300;
  private static final int PATIENCE = 10;

  private HorizonSearch() {}

  /**
   * The fittest structure that the search meets.
   *
   * @param fitness larger is better; what is negative or NaN counts as zero
   * @param longest the limit on the third length, from 17 to 128
   */
  public static Horizons best(ToDoubleFunction<Horizons> fitness, int longest, long seed) {
    VectorSearch search = new VectorSearch("horizons.params", seed);
    search.set(HorizonBits.LONGEST, longest);
    ToDoubleFunction<HorizonBits> share =
        bits -> {
          double value = fitness.applyAsDouble(bits.horizons());
          return value > 0 ? value : 0;
        };
    return search.fittest(HorizonBits.class, share, GENERATIONS, PATIENCE).horizons();
  }
}

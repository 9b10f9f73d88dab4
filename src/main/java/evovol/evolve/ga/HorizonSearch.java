package evovol.evolve.ga;

import ec.select.FitProportionateSelection;
import ec.vector.BitVectorSpecies;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Qu and Ji's (2014) search for three lags, by roulette selection on a fitness such as R². */
public final class HorizonSearch {
  private static final Breeding BREEDING = new Breeding(40, 300, 10, 0.8, 0.05);

  private HorizonSearch() {}

  /**
   * The fittest structure that the search meets.
   *
   * @param longest the limit on the third length, from 17 to 128
   * @param fitness larger is better; what is negative or NaN counts as zero
   */
  public static Horizons best(ToDoubleFunction<Horizons> fitness, int longest, long seed) {
    Map<String, String> species =
        Map.of(
            Breeding.SPECIES,
            BitVectorSpecies.class.getName(),
            Breeding.SPECIES + ".genome-size",
            Integer.toString(HorizonBits.BITS),
            Breeding.SPECIES + ".crossover-type",
            "one",
            Breeding.SPECIES + ".mutation-type",
            "flip",
            Breeding.SPECIES + ".mutation-prob",
            "0",
            Breeding.SELECTION,
            FitProportionateSelection.class.getName(),
            HorizonBits.LONGEST,
            Integer.toString(longest));
    return BREEDING
        .fittest(
            HorizonBits.class,
            species,
            bits -> {
              double value = fitness.applyAsDouble(bits.horizons());
              return value > 0 ? value : 0;
            },
            seed)
        .horizons();
  }
}

package evovol.evolve.ga;

import ec.select.TournamentSelection;
import ec.vector.DoubleVectorIndividual;
import ec.vector.FloatVectorSpecies;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A real-coded search of the box [−1, 1]ⁿ, at the size and rates of Geng and Zhang (2015). They
 * name no operators. Children lie on the line through their parents, which follows a narrow valley
 * where swapping genes would not, and a mutated gene is drawn afresh.
 */
public final class BoxSearch {
  private static final Breeding BREEDING = new Breeding(30, 50, 50, 0.95, 1);

  private BoxSearch() {}

  /** The point of least loss that the search meets. A loss that is not finite ranks last. */
  public static double[] best(ToDoubleFunction<double[]> loss, int dimensions, long seed) {
    Map<String, String> species =
        Map.of(
            Breeding.SPECIES,
            FloatVectorSpecies.class.getName(),
            Breeding.SPECIES + ".genome-size",
            Integer.toString(dimensions),
            Breeding.SPECIES + ".min-gene",
            "-1",
            Breeding.SPECIES + ".max-gene",
            "1",
            Breeding.SPECIES + ".crossover-type",
            "line",
            Breeding.SPECIES + ".line-extension",
            "1",
            Breeding.SPECIES + ".mutation-type",
            "reset",
            Breeding.SPECIES + ".mutation-prob",
            "0.08",
            Breeding.SELECTION,
            TournamentSelection.class.getName(),
            Breeding.SELECTION + ".size",
            "2");
    return BREEDING.fittest(
            DoubleVectorIndividual.class, species, point -> -loss.applyAsDouble(point.genome), seed)
        .genome;
  }
}

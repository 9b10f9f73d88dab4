package evovol.evolve.ga;

import ec.vector.DoubleVectorIndividual;
import java.util.function.ToDoubleFunction;

/** A real-coded search of the box [−1, 1]ⁿ, at the size and rates of Geng and Zhang. */
public final class BoxSearch {
  private static final int GENERATIONS = 50;

  private BoxSearch() {}

  /** The point of least loss that the search meets. A loss that is not finite ranks last. */
  public static double[] best(ToDoubleFunction<double[]> loss, int dimensions, long seed) {
    VectorSearch search = new VectorSearch("box.params", seed);
    search.set("pop.subpop.0.species.genome-size", dimensions);
    ToDoubleFunction<DoubleVectorIndividual> fitness = point -> -loss.applyAsDouble(point.genome);
    return search.fittest(DoubleVectorIndividual.class, fitness, GENERATIONS, GENERATIONS).genome;
  }
}

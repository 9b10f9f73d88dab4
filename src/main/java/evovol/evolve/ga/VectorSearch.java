package evovol.evolve.ga;

import ec.Individual;
import ec.simple.SimpleBreeder;
import ec.simple.SimpleFitness;
import ec.simple.SimpleInitializer;
import ec.util.Parameter;
import ec.vector.DoubleVectorIndividual;
import evovol.evolve.ConfiguredState;
import evovol.evolve.EcjSettings;
import java.util.function.ToDoubleFunction;

/** A genetic algorithm, with the species and operators that its wiring names. */
public final class VectorSearch<I extends Individual> extends ConfiguredState {
  private static final long serialVersionUID = 1L;
  private static final int BOX_GENERATIONS = 50;
  private static final int HORIZON_GENERATIONS = 300;
  private static final int HORIZON_PATIENCE = 10;

  private final Class<I> type;
  private final transient ToDoubleFunction<I> fitness;

  private VectorSearch(String wiring, Class<I> type, ToDoubleFunction<I> fitness, long seed) {
    super(wiring, EcjSettings.NONE, seed);
    this.type = type;
    this.fitness = fitness;
  }

  /**
   * The point of least loss that a real-coded search of the box [−1, 1]ⁿ meets, at the size and
   * rates of Geng and Zhang. A loss that is not finite ranks last.
   */
  public static double[] bestInBox(ToDoubleFunction<double[]> loss, int dimensions, long seed) {
    ToDoubleFunction<DoubleVectorIndividual> fitness = point -> -loss.applyAsDouble(point.genome);
    VectorSearch<DoubleVectorIndividual> search =
        new VectorSearch<>("box.params", DoubleVectorIndividual.class, fitness, seed);
    search.set("pop.subpop.0.species.genome-size", dimensions);
    return search.fittest(BOX_GENERATIONS, BOX_GENERATIONS).genome;
  }

  /**
   * The fittest three lags that Qu and Ji's (2014) search meets, by roulette selection.
   *
   * @param fitness such as R²; what is negative or NaN counts as zero
   * @param longest the limit on the third length, from 17 to 128
   */
  public static Horizons bestHorizons(ToDoubleFunction<Horizons> fitness, int longest, long seed) {
    ToDoubleFunction<HorizonBits> share =
        bits -> {
          double value = fitness.applyAsDouble(bits.horizons());
          return value > 0 ? value : 0;
        };
    VectorSearch<HorizonBits> search =
        new VectorSearch<>("horizons.params", HorizonBits.class, share, seed);
    search.set(HorizonBits.LONGEST, longest);
    return search.fittest(HORIZON_GENERATIONS, HORIZON_PATIENCE).horizons();
  }

  /**
   * Runs the search, once.
   *
   * @param patience it ends early after this many generations without a fitter individual
   */
  private I fittest(int generations, int patience) {
    breeder = new SimpleBreeder();
    breeder.setup(this, new Parameter(P_BREEDER));
    inEcj(() -> population = new SimpleInitializer().initialPopulation(this, 0));
    I best = evaluate();
    int lastChance = patience;
    for (generation = 1; generation < generations && generation <= lastChance; generation++) {
      population = breeder.breedPopulation(this);
      I challenger = evaluate();
      if (challenger.fitness.betterThan(best.fitness)) {
        best = challenger;
        lastChance = generation + patience;
      }
    }
    return best;
  }

  /** Scores the new individuals, and returns the generation's fittest. */
  private I evaluate() {
    Individual[] individuals = population.subpops[0].individuals;
    Individual best = individuals[0];
    for (Individual individual : individuals) {
      if (!individual.evaluated) {
        double value = fitness.applyAsDouble(type.cast(individual));
        // ECJ would turn a value that is not finite into zero.
        ((SimpleFitness) individual.fitness)
            .setFitness(this, Double.isFinite(value) ? value : -Double.MAX_VALUE, false);
        individual.evaluated = true;
      }
      if (individual.fitness.betterThan(best.fitness)) {
        best = individual;
      }
    }
    return type.cast(best);
  }
}

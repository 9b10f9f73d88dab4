package evovol.evolve.ga;

import ec.EvolutionState;
import ec.Evolve;
import ec.Individual;
import ec.simple.SimpleBreeder;
import ec.simple.SimpleFitness;
import ec.vector.VectorIndividual;
import ec.vector.breed.VectorCrossoverPipeline;
import ec.vector.breed.VectorMutationPipeline;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A generational GA with one elite: selection, then crossover, then mutation.
 *
 * @param patience the search ends after this many generations without a fitter individual
 * @param crossover the chance that a pair is crossed
 * @param mutation the chance that a child's mutation operator is applied
 */
record Breeding(int population, int generations, int patience, double crossover, double mutation) {
  static final String SPECIES = "pop.subpop.0.species";
  private static final String MUTATION = SPECIES + ".pipe";
  private static final String CROSSOVER = MUTATION + ".source.0";
  static final String SELECTION = CROSSOVER + ".source.0";

  /**
   * Runs the search.
   *
   * @param species ECJ's parameters for the genome and for {@link #SELECTION}
   */
  <I extends VectorIndividual> I fittest(
      Class<I> type, Map<String, String> species, ToDoubleFunction<I> fitness, long seed) {
    Map<String, String> parameters = new HashMap<>(species);
    parameters.put("breed", SimpleBreeder.class.getName());
    parameters.put("breed.elite.0", "1");
    parameters.put("pop.subpop.0.size", Integer.toString(population));
    parameters.put(SPECIES + ".ind", type.getName());
    parameters.put(SPECIES + ".fitness", SimpleFitness.class.getName());
    parameters.put(MUTATION, VectorMutationPipeline.class.getName());
    parameters.put(MUTATION + ".likelihood", Double.toString(mutation));
    parameters.put(CROSSOVER, VectorCrossoverPipeline.class.getName());
    parameters.put(CROSSOVER + ".likelihood", Double.toString(crossover));
    parameters.put(CROSSOVER + ".source.1", "same");
    EvolutionState state = start(parameters, seed);
    I best = evaluate(state, type, fitness);
    for (int generation = 1, stagnant = 0; generation < generations && stagnant < patience; ) {
      state.population = state.breeder.breedPopulation(state);
      state.generation = generation++;
      I challenger = evaluate(state, type, fitness);
      stagnant++;
      if (challenger.fitness.betterThan(best.fitness)) {
        best = challenger;
        stagnant = 0;
      }
    }
    return best;
  }

  /** Scores the new individuals, and returns the generation's fittest. */
  private static <I extends VectorIndividual> I evaluate(
      EvolutionState state, Class<I> type, ToDoubleFunction<I> fitness) {
    Individual[] individuals = state.population.subpops[0].individuals;
    Individual best = individuals[0];
    for (Individual individual : individuals) {
      if (!individual.evaluated) {
        double value = fitness.applyAsDouble(type.cast(individual));
        // ECJ would turn a value that is not finite into zero.
        ((SimpleFitness) individual.fitness)
            .setFitness(state, Double.isFinite(value) ? value : -Double.MAX_VALUE, false);
        individual.evaluated = true;
      }
      if (individual.fitness.betterThan(best.fitness)) {
        best = individual;
      }
    }
    return type.cast(best);
  }

  private static EvolutionState start(Map<String, String> parameters, long seed) {
    ec.util.ParameterDatabase db = new ec.util.ParameterDatabase();
    db.putAll(
        Map.of(
            "pop",
            "ec.Population",
            "pop.subpops",
            "1",
            "pop.subpop.0",
            "ec.Subpopulation",
            "pop.subpop.0.duplicate-retries",
            "0"));
    db.putAll(parameters);
    EvolutionState state = new EvolutionState();
    state.parameters = db;
    state.output = Evolve.buildOutput();
    state.output.setThrowsErrors(true);
    state.breedthreads = 1;
    state.evalthreads = 1;
    state.random =
        new ec.util.MersenneTwisterFast[] {
          new ec.util.MersenneTwisterFast(new int[] {(int) seed, (int) (seed >>> 32)})
        };
    state.breeder = new SimpleBreeder();
    state.breeder.setup(state, new ec.util.Parameter("breed"));
    state.population = new ec.simple.SimpleInitializer().initialPopulation(state, 0);
    return state;
  }
}

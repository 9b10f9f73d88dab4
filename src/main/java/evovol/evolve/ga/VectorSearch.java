package evovol.evolve.ga;

import ec.Individual;
import ec.simple.SimpleBreeder;
import ec.simple.SimpleFitness;
import ec.simple.SimpleInitializer;
import ec.util.Parameter;
import evovol.evolve.SilentState;
import evovol.evolve.UserClasses;
import java.util.function.ToDoubleFunction;

/** A generational search, with the species and operators that its wiring names. */
final class VectorSearch extends SilentState {
  private static final long serialVersionUID = 1L;

  VectorSearch(String wiring, long seed) {
    super(wiring, seed);
  }

  /**
   * Runs the search, once.
   *
   * @param patience it ends early after this many generations without a fitter individual
   */
  <I extends Individual> I fittest(
      Class<I> type, ToDoubleFunction<I> fitness, int generations, int patience) {
    return UserClasses.visibleTo(() -> evolve(type, fitness, generations, patience));
  }

  private <I extends Individual> I evolve(
      Class<I> type, ToDoubleFunction<I> fitness, int generations, int patience) {
    breeder = new SimpleBreeder();
    breeder.setup(this, new Parameter(P_BREEDER));
    population = new SimpleInitializer().initialPopulation(this, 0);
    I best = evaluate(type, fitness);
    int improved = 0;
    for (generation = 1;
        generation < generations && generation <= improved + patience;
        generation++) {
      population = breeder.breedPopulation(this);
      I challenger = evaluate(type, fitness);
      if (challenger.fitness.betterThan(best.fitness)) {
        best = challenger;
        improved = generation;
      }
    }
    return best;
  }

  /** Scores the new individuals, and returns the generation's fittest. */
  private <I extends Individual> I evaluate(Class<I> type, ToDoubleFunction<I> fitness) {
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

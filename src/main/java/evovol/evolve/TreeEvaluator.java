package evovol.evolve;

import ec.Evaluator;
import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;

/** Scores the trees of a generation that are new, and lists every member's loss. */
public final class TreeEvaluator extends Evaluator {
  private static final long serialVersionUID = 1L;

  /** The problem needs the search's data, so it is made here, not named in a parameter. */
  @Override
  public void setup(EvolutionState state, Parameter base) {
    p_problem = new TreeProblem(SearchState.of(state));
  }

  @Override
  public void evaluatePopulation(EvolutionState state) {
    SearchState.stopIfInterrupted();
    SearchState search = SearchState.of(state);
    Individual[] population = state.population.subpops[0].individuals;
    for (int i = 0; i < population.length; i++) {
      Tree tree = (Tree) population[i];
      if (!tree.evaluated) {
        SearchState.stopIfInterrupted();
        ((TreeProblem) p_problem).evaluate(state, tree, 0, 0);
        search.records().add(tree);
      }
      search.losses[i] = tree.loss().value();
    }
    search.trees.makeRoom(population);
  }

  /** Even a perfect fit may have a smaller twin, so every generation is run. */
  @Override
  public boolean runComplete(EvolutionState state) {
    return false;
  }
}

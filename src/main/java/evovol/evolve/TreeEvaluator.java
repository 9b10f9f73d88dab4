package evovol.evolve;

import ec.Evaluator;
import ec.EvolutionState;
import ec.util.Parameter;

/** Ranks each generation, and evaluates only the distinct trees in it that lack a loss. */
public final class TreeEvaluator extends Evaluator {
  private static final long serialVersionUID = 1L;

  /** The problem needs the search's data, so it is made here, not named in a parameter. */
  @Override
  public void setup(EvolutionState state, Parameter base) {
    p_problem = new TreeProblem(SearchState.of(state));
  }

  @Override
  public void evaluatePopulation(EvolutionState state) {
    Interrupts.check();
    SearchState search = SearchState.of(state);
    Ranking ranking = search.ranking;
    ranking.count(state.population.subpops[0].individuals);
    ((TreeProblem) p_problem).evaluate(ranking, search.bestBySize);
    ranking.sort();
    search.bestBySize.endGeneration(ranking.tree(0).loss());
    search.odds.update(ranking);
    search.trees.keepOnly(ranking);
  }

  /** Even a perfect fit may have a smaller twin, so every generation is run. */
  @Override
  public boolean runComplete(EvolutionState state) {
    return false;
  }
}

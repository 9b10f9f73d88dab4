package evovol.evolve;

import ec.EvolutionState;
import ec.SelectionMethod;
import ec.util.Parameter;

/** Tournament selection, with the odds of ECJ's own but one random number for each parent. */
public final class Tournament extends SelectionMethod {
  private static final long serialVersionUID = 1L;

  @Override
  public int produce(int subpopulation, EvolutionState state, int thread) {
    return SearchState.of(state).odds.draw(state.random[thread]);
  }

  @Override
  public Parameter defaultBase() {
    return TreeSpecies.BASE.push("tournament");
  }
}

package evovol.evolve;

import ec.EvolutionState;
import ec.Individual;
import ec.Population;
import ec.simple.SimpleBreeder;

/** ECJ's breeder, which here takes its elites from the ranking. */
public final class TreeBreeder extends SimpleBreeder {
  private static final long serialVersionUID = 1L;

  /** The best distinct trees, in the last places, which ECJ leaves free for them. */
  @Override
  protected void loadElites(EvolutionState state, Population next) {
    Ranking ranking = SearchState.of(state).ranking;
    Individual[] children = next.subpops[0].individuals;
    for (int rank = 0; rank < numElites(state, 0); rank++) {
      children[children.length - 1 - rank] = ranking.tree(rank % ranking.size());
    }
  }
}

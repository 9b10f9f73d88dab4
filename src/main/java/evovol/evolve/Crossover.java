package evovol.evolve;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.SelectionMethod;
import ec.util.Parameter;

/** Koza's subtree crossover. A child that would break a limit is a copy of its parent instead. */
public final class Crossover extends BreedingPipeline {
  private static final long serialVersionUID = 1L;

  @Override
  public int produce(
      int min,
      int max,
      int start,
      int subpopulation,
      Individual[] children,
      EvolutionState state,
      int thread) {
    Individual[] parents = state.population.subpops[subpopulation].individuals;
    SelectionMethod selection = (SelectionMethod) sources[0];
    Tree mother = (Tree) parents[selection.produce(subpopulation, state, thread)];
    Tree father = (Tree) parents[selection.produce(subpopulation, state, thread)];
    int hers = mother.pickSite(state.random[thread]);
    int his = father.pickSite(state.random[thread]);
    TreeCache trees = SearchState.of(state).trees;
    children[start] = trees.graft(mother, hers, father.genes, his);
    if (max == 1) {
      return 1;
    }
    children[start + 1] = trees.graft(father, his, mother.genes, hers);
    return 2;
  }

  @Override
  public int typicalIndsProduced() {
    return 2;
  }

  @Override
  public int numSources() {
    return 1;
  }

  @Override
  public Parameter defaultBase() {
    return TreeSpecies.BASE.push("crossover");
  }
}

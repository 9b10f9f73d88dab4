package evovol.evolve;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;

/** Koza's subtree crossover. A child that would break a limit is a copy of its parent instead. */
public final class Crossover extends BreedingPipeline {
  private static final long serialVersionUID = 1L;
  private static final int BATCH = 64;

  private final Tree[] parents = new Tree[BATCH];
  private final transient CutPoints[] cutPoints = new CutPoints[BATCH];
  private final long[] cuts = new long[BATCH];
  private int next = BATCH;

  @Override
  public int produce(
      int min,
      int max,
      int start,
      int subpopulation,
      Individual[] children,
      EvolutionState state,
      int thread) {
    if (next == BATCH) {
      drawParents(subpopulation, state, thread);
    }
    int mother = next++;
    int father = next++;
    TreeCache trees = SearchState.of(state).trees;
    children[start] = trees.graft(parents[mother], cuts[mother], parents[father], cuts[father]);
    if (max == 1) {
      return 1;
    }
    children[start + 1] = trees.graft(parents[father], cuts[father], parents[mother], cuts[mother]);
    return 2;
  }

  /**
   * Draws a batch of parents and their cuts, one step for all at a time, so cache misses overlap.
   */
  private void drawParents(int subpopulation, EvolutionState state, int thread) {
    sources[0].produce(BATCH, BATCH, 0, subpopulation, parents, state, thread);
    TreeCache trees = SearchState.of(state).trees;
    for (int i = 0; i < BATCH; i++) {
      cutPoints[i] = trees.cutPointsOf(parents[i]);
    }
    for (int i = 0; i < BATCH; i++) {
      cuts[i] = cutPoints[i].pick(state.random[thread]);
    }
    next = 0;
  }

  @Override
  public void prepareToProduce(EvolutionState state, int subpopulation, int thread) {
    super.prepareToProduce(state, subpopulation, thread);
    next = BATCH;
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

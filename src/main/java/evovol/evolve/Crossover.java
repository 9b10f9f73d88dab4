package evovol.evolve;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;
import java.util.Arrays;

/**
 * Koza's subtree crossover as an ECJ pipeline. A child that would break a limit is a copy of its
 * parent instead.
 */
public final class Crossover extends BreedingPipeline {
  private static final long serialVersionUID = 1L;

  private final transient CutPoints[] cuts = {new CutPoints(), new CutPoints()};

  @Override
  public int produce(
      int min,
      int max,
      int start,
      int subpopulation,
      Individual[] children,
      EvolutionState state,
      int thread) {
    Individual[] parents = new Individual[2];
    sources[0].produce(2, 2, 0, subpopulation, parents, state, thread);
    int[] nodes = new int[2];
    for (int i = 0; i < 2; i++) {
      int[] genes = ((Tree) parents[i]).genes;
      cuts[i].scan(genes, genes.length);
      nodes[i] = cuts[i].pick(state.random[thread].nextInt());
    }
    SearchSettings.Trees limits = FormulaSearch.of(state).settings.trees();
    int count = Math.min(max, 2);
    for (int own = 0, other = 1; own < count; own++, other--) {
      Tree host = (Tree) parents[own];
      int end = nodes[other] + cuts[other].size(nodes[other]);
      int[] subtree = Arrays.copyOfRange(((Tree) parents[other]).genes, nodes[other], end);
      int[] child = cuts[own].grafted(host.genes, nodes[own], subtree);
      int depth = cuts[own].ancestors(nodes[own]) + cuts[other].depth(nodes[other]);
      boolean fits = depth <= limits.maxDepth() && child.length <= limits.maxSize();
      children[start + own] = fits ? new Tree(host.genome, child) : host;
    }
    return count;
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

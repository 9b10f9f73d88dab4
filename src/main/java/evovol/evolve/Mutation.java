package evovol.evolve;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;

/** {@link TreeBuilder#mutant} as an ECJ pipeline. */
public final class Mutation extends BreedingPipeline {
  private static final long serialVersionUID = 1L;

  private final transient CutPoints cuts = new CutPoints();

  @Override
  public int produce(
      int min,
      int max,
      int start,
      int subpopulation,
      Individual[] children,
      EvolutionState state,
      int thread) {
    sources[0].produce(1, 1, start, subpopulation, children, state, thread);
    Tree parent = (Tree) children[start];
    cuts.scan(parent.genes, parent.genes.length);
    int[] mutant = FormulaSearch.of(state).builder.mutant(parent.genes, cuts);
    children[start] = new Tree(parent.genome, mutant);
    return 1;
  }

  @Override
  public int numSources() {
    return 1;
  }

  @Override
  public Parameter defaultBase() {
    return TreeSpecies.BASE.push("mutation");
  }
}

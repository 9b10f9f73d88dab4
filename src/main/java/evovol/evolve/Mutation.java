package evovol.evolve;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.util.MersenneTwisterFast;
import ec.util.Parameter;

/** With equal chances, grows a new subtree in place of an old one, or changes a single node. */
public final class Mutation extends BreedingPipeline {
  private static final long serialVersionUID = 1L;
  private static final int DEEPEST_GROWTH = 4;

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
    SearchState search = SearchState.of(state);
    MersenneTwisterFast random = state.random[thread];
    children[start] =
        random.nextBoolean() ? regrow(parent, search, random) : changeNode(parent, search, random);
    return 1;
  }

  private static Tree regrow(Tree parent, SearchState search, MersenneTwisterFast random) {
    long cut = search.trees.cutPointsOf(parent).pick(random);
    int room = Math.min(search.settings.maxDepth() - CutPoints.above(cut), DEEPEST_GROWTH);
    int depth = 1 + Uniform.below(room, random);
    Tree donorSubtree = new Tree(search.genome, search.builder.build(depth, random.nextBoolean()));
    return search.trees.graft(
        parent, cut, donorSubtree, search.trees.cutPointsOf(donorSubtree).root());
  }

  private static Tree changeNode(Tree parent, SearchState search, MersenneTwisterFast random) {
    int[] genes = parent.genes.clone();
    int node = Uniform.below(genes.length, random);
    genes[node] = search.builder.variantOf(genes[node]);
    return search.trees.get(search.genome, genes);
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

package evovol.evolve;

import ec.util.MersenneTwisterFast;
import java.util.Arrays;

/** With equal chances, grows a new subtree in place of an old one, or changes a single node. */
record Mutator(SearchSettings settings, TreeBuilder builder, MersenneTwisterFast random) {
  private static final int DEEPEST_GROWTH = 4;

  /** A mutant of the tree that has just been scanned, or a copy if the mutant is too large. */
  int[] mutant(int[] genes, CutPoints cuts) {
    int size = cuts.size(0);
    if (random.nextBoolean()) {
      int node = cuts.pick(random.nextInt());
      int room = Math.min(settings.maxDepth() - cuts.ancestors(node), DEEPEST_GROWTH);
      int[] grown = builder.build(1 + Uniform.below(room, random), random.nextBoolean());
      boolean fits = size - cuts.size(node) + grown.length <= settings.maxSize();
      return fits ? cuts.grafted(genes, node, grown) : Arrays.copyOf(genes, size);
    }
    int[] changed = Arrays.copyOf(genes, size);
    int node = Uniform.below(size, random);
    changed[node] = builder.variantOf(changed[node]);
    return changed;
  }
}

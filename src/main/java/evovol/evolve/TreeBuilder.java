package evovol.evolve;

import static evovol.evolve.Uniform.below;

import ec.util.MersenneTwisterFast;
import java.util.Arrays;

/** Draws random trees, by Koza's "grow" and "full" methods, and mutants. */
final class TreeBuilder {
  private static final int DEEPEST_AT_FIRST = 6;
  private static final int DEEPEST_GROWTH = 4;
  private static final float CONSTANT_RANGE = 2;

  private final int[] genes;
  private final MersenneTwisterFast random;
  private final int[] functions;
  private final int inputs;
  private final int terminals;
  private final int maxDepth;
  private int size;

  /** How many more nodes the tree may take, beyond the arguments that it already owes. */
  private int spare;

  TreeBuilder(SearchSettings.Trees settings, Genome genome, MersenneTwisterFast random) {
    this.random = random;
    inputs = genome.inputs();
    functions = settings.functions().stream().mapToInt(genome::gene).toArray();
    // With constants, about one terminal in five is one.
    terminals = inputs + (settings.constants() ? Math.max(1, inputs / 4) : 0);
    maxDepth = settings.maxDepth();
    genes = new int[settings.maxSize()];
  }

  /** Ramped half-and-half, from depth 2. */
  int[] ramped() {
    int deepest = Math.min(maxDepth, DEEPEST_AT_FIRST);
    int shallowest = Math.min(2, deepest);
    return build(shallowest + below(deepest - shallowest + 1, random), random.nextBoolean());
  }

  /**
   * With equal chances, grows a new subtree in the tree that has just been scanned, or changes a
   * single node. A mutant that is too large gives way to a copy.
   */
  int[] mutant(int[] parent, CutPoints cuts) {
    int length = cuts.size(0);
    if (random.nextBoolean()) {
      int node = cuts.pick(random.nextInt());
      int room = Math.min(maxDepth - cuts.ancestors(node), DEEPEST_GROWTH);
      int[] grown = build(1 + below(room, random), random.nextBoolean());
      boolean fits = length - cuts.size(node) + grown.length <= genes.length;
      return fits ? cuts.grafted(parent, node, grown) : Arrays.copyOf(parent, length);
    }
    int[] changed = Arrays.copyOf(parent, length);
    int node = below(length, random);
    changed[node] = variantOf(changed[node]);
    return changed;
  }

  /** A tree of at most this depth; a full one reaches it on every path that its size allows. */
  private int[] build(int depth, boolean full) {
    size = 0;
    spare = genes.length - 1;
    addNode(depth, full);
    return Arrays.copyOf(genes, size);
  }

  private void addNode(int depth, boolean full) {
    int choice =
        depth == 1 ? functions.length : below(functions.length + (full ? 0 : terminals), random);
    if (choice >= functions.length || Gene.arity(functions[choice]) > spare) {
      genes[size++] = terminal();
      return;
    }
    int arity = Gene.arity(functions[choice]);
    genes[size++] = functions[choice];
    spare -= arity;
    for (int argument = 0; argument < arity; argument++) {
      addNode(depth - 1, full);
    }
  }

  /** A gene that can stand where this one does: a nearby constant, or any of the same arity. */
  private int variantOf(int gene) {
    if (Gene.isConstant(gene)) {
      float moved = (float) (Gene.constant(gene) * (1 + 0.2 * random.nextGaussian()));
      return Float.isFinite(moved) ? Gene.ofConstant(moved) : gene;
    }
    if (Gene.arity(gene) == 0) {
      return terminal();
    }
    int first = below(functions.length, random);
    for (int tries = 0; tries < functions.length; tries++) {
      int other = functions[(first + tries) % functions.length];
      if (other != gene && Gene.arity(other) == Gene.arity(gene)) {
        return other;
      }
    }
    return gene;
  }

  private int terminal() {
    int choice = below(terminals, random);
    return choice < inputs
        ? Gene.ofInput(choice)
        : Gene.ofConstant((2 * random.nextFloat() - 1) * CONSTANT_RANGE);
  }
}

package evovol.evolve;

import evovol.formula.kernel.Kernels;
import java.util.Arrays;

/** Evaluates a tree one node at a time, each over a whole {@code float} column. */
final class ColumnInterpreter {
  private final Genome genome;
  private final Kernels kernels;
  private final float[][] inputs;
  private final SubtreeCache cache;
  private final SubtreeIndex subtrees = new SubtreeIndex();

  /** Room for results that no cache keeps: a first and a second argument for each level. */
  private final float[][] scratch;

  ColumnInterpreter(TrainingSet data, SearchSettings settings, Genome genome, Kernels kernels) {
    this.genome = genome;
    this.kernels = kernels;
    inputs = Arrays.stream(data.columns()).map(Kernels::column).toArray(float[][]::new);
    int length = inputs[0].length;
    cache = new SubtreeCache(length, settings.population());
    scratch = new float[2 * settings.trees().maxDepth()][length];
  }

  /**
   * The column of the tree in the first genes of an array, which is good until the next call. If
   * any subtree is NaN on the first row, the tree will rank last, and that subtree's column is
   * returned.
   */
  float[] evaluate(int[] genes, int length) {
    subtrees.scan(genes, length);
    cache.nextTree();
    return column(genes, 0, 0);
  }

  private float[] column(int[] genes, int node, int place) {
    int gene = genes[node];
    int arity = Gene.arity(gene);
    if (Gene.isConstant(gene)) {
      Arrays.fill(scratch[place], Gene.constant(gene));
      return scratch[place];
    }
    if (arity == 0) {
      return inputs[Gene.input(gene)];
    }
    long key = subtrees.subtreeKey(node);
    float[] known = cache.find(key);
    if (known != null) {
      return known;
    }
    int below = (place | 1) + 1;
    float[] x = column(genes, node + 1, below);
    if (Float.isNaN(x[0])) {
      return x;
    }
    float[] y = arity == 1 ? x : column(genes, subtrees.end(node + 1), below + 1);
    if (Float.isNaN(y[0])) {
      return y;
    }
    float[] out = cache.placeFor(key, scratch[place]);
    genome.function(gene).apply(kernels, x, y, out);
    return out;
  }
}

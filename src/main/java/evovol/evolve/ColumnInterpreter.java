package evovol.evolve;

import evovol.formula.kernel.Kernels;
import java.util.Arrays;

/** Evaluates a tree one node at a time, each over a whole {@code float} column. */
final class ColumnInterpreter {
  private final Kernels kernels;
  private final float[][] inputs;
  private final SubtreeCache cache;
  private final SubtreeIndex outline = new SubtreeIndex();

  /** Two for each level of a tree: one for each argument of the node above. */
  private final float[][] scratch;

  ColumnInterpreter(TrainingSet data, SearchSettings settings, Kernels kernels) {
    this.kernels = kernels;
    inputs = Arrays.stream(data.columns()).map(Kernels::column).toArray(float[][]::new);
    int length = inputs[0].length;
    cache = new SubtreeCache(length, settings.population());
    scratch = new float[2 * settings.maxDepth()][length];
  }

  /** The tree's column, which is good until the next call. */
  float[] evaluate(int[] genes) {
    outline.scan(genes);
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
    long key = outline.subtreeKey(node);
    float[] known = cache.find(key);
    if (known != null) {
      return known;
    }
    int below = (place | 1) + 1;
    float[] x = column(genes, node + 1, below);
    float[] y = arity == 1 ? x : column(genes, outline.end(node + 1), below + 1);
    float[] out = cache.placeFor(key, scratch[place]);
    if (arity == 1) {
      kernels.apply(Gene.op(gene), x, out);
    } else {
      kernels.apply(Gene.op(gene), x, y, out);
    }
    return out;
  }
}

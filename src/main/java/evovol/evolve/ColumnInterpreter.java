package evovol.evolve;

import evovol.formula.kernel.Kernels;
import java.util.Arrays;

/** Evaluates a tree one node at a time, each over a whole {@code float} column. */
final class ColumnInterpreter {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private final Kernels kernels;
  private final float[][] inputs;
  private final SubtreeCache cache;

  /** Two for each level of a tree: one for each argument of the node above. */
  private final float[][] scratch;

  // Of the subtree that starts at each gene of the tree in hand.
  private final int[] ends;
  private final long[] keys;

  ColumnInterpreter(TrainingSet data, SearchSettings settings, Kernels kernels) {
    this.kernels = kernels;
    inputs = Arrays.stream(data.columns()).map(Kernels::column).toArray(float[][]::new);
    int length = inputs[0].length;
    cache = new SubtreeCache(length, settings.population());
    scratch = new float[2 * settings.maxDepth()][length];
    ends = new int[settings.maxSize()];
    keys = new long[settings.maxSize()];
  }

  /** The tree's column, which is good until the next call. */
  float[] evaluate(int[] genes) {
    for (int i = genes.length - 1; i >= 0; i--) {
      int end = i + 1;
      long key = mix(genes[i] + GOLDEN);
      for (int argument = Gene.arity(genes[i]); argument > 0; argument--) {
        key = mix(key * GOLDEN + keys[end]);
        end = ends[end];
      }
      ends[i] = end;
      keys[i] = key;
    }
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
    float[] known = cache.find(keys[node]);
    if (known != null) {
      return known;
    }
    int below = (place | 1) + 1;
    float[] x = column(genes, node + 1, below);
    float[] y = arity == 1 ? x : column(genes, ends[node + 1], below + 1);
    float[] out = cache.placeFor(keys[node], scratch[place]);
    if (arity == 1) {
      kernels.apply(Gene.op(gene), x, out);
    } else {
      kernels.apply(Gene.op(gene), x, y, out);
    }
    return out;
  }

  private static long mix(long bits) {
    long mixed = (bits ^ bits >>> 32) * GOLDEN;
    return mixed ^ mixed >>> 29;
  }
}

package evovol.evolve;

import java.util.Arrays;

/**
 * The nodes at which one tree can be cut, with the depth above and below each, which tell whether a
 * graft keeps the limits. One instance serves tree after tree.
 */
final class CutPoints {
  /** Koza cuts at a function nine times in ten. This is that chance, out of 2¹⁶. */
  private static final int AT_A_FUNCTION = (int) (0.9 * 0x10000);

  final SubtreeIndex subtrees = new SubtreeIndex();

  /** The tree's functions from the front, and its terminals from the back. */
  private final int[] nodes = new int[SearchSettings.LARGEST_SIZE];

  private final int[] depths = new int[SearchSettings.LARGEST_SIZE + 1];
  private final int[] ancestors = new int[SearchSettings.LARGEST_SIZE + 1];
  private int functions;
  private int size;

  /** Takes up the tree in the first genes of an array. */
  void scan(int[] genes, int length) {
    subtrees.scan(genes, length);
    size = length;
    // Branches on arity would be mispredicted, so indices are masked instead: a missing argument
    // gets index 0. depths[0] is still 0 whenever it is read so, and ancestors[0] is reset.
    depths[0] = 0;
    for (int i = length - 1; i >= 0; i--) {
      int first = (i + 1) & Gene.maskIfFunction(genes[i]);
      int second = subtrees.end(i + 1) & Gene.maskIfBinary(genes[i]);
      depths[i] = 1 + Math.max(depths[first], depths[second]);
    }
    int seen = 0;
    ancestors[0] = 0;
    for (int i = 0; i < length; i++) {
      int function = Gene.maskIfFunction(genes[i]);
      nodes[(seen & function) | ((length - 1 - (i - seen)) & ~function)] = i;
      seen -= function;
      int below = ancestors[i] + 1;
      ancestors[(i + 1) & function] = below;
      ancestors[subtrees.end(i + 1) & Gene.maskIfBinary(genes[i])] = below;
    }
    ancestors[0] = 0;
    functions = seen;
  }

  /** A random node. Of 32 random bits, 16 choose its kind and 16 its place among them. */
  int pick(int bits) {
    int fraction = bits >>> 16;
    int atFunction = ((bits & 0xffff) - AT_A_FUNCTION) >> 31;
    int function = (fraction * functions) >>> 16;
    int terminal = functions + ((fraction * (size - functions)) >>> 16);
    return nodes[(function & atFunction) | (terminal & ~atFunction)];
  }

  /** The nodes in the subtree at a node. */
  int size(int node) {
    return subtrees.end(node) - node;
  }

  int ancestors(int node) {
    return ancestors[node];
  }

  /** The depth of the subtree at a node. */
  int depth(int node) {
    return depths[node];
  }

  /** The genes of the scanned tree, with others in place of the subtree at a node. */
  int[] grafted(int[] genes, int node, int[] subtree) {
    int end = subtrees.end(node);
    int[] child = Arrays.copyOf(genes, size - size(node) + subtree.length);
    System.arraycopy(subtree, 0, child, node, subtree.length);
    System.arraycopy(genes, end, child, node + subtree.length, size - end);
    return child;
  }
}

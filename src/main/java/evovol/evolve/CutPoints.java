package evovol.evolve;

import ec.util.MersenneTwisterFast;

/**
 * The nodes at which crossover can cut one tree, with what a graft needs to know of each, worked
 * out once. Functions come first, in prefix order, and then terminals, so that a random one of
 * either kind is a single index.
 *
 * <p>A cut point is passed around as one {@code long}. Its low four bytes are the subtree's first
 * gene, its size, its number of ancestors and its depth. Its high half is its own index in {@code
 * words}.
 */
final class CutPoints {
  /** Koza cuts at a function nine times in ten. This is that chance, out of 2¹⁶. */
  private static final int AT_A_FUNCTION = (int) (0.9 * 0x10000);

  /**
   * Three words for each node, adjacent so that they share a cache line: the packed cut point, the
   * key of the genes from the subtree's start to the tree's end, and the key of those after it.
   */
  private static final int WORDS = 3;

  private final long[] words;
  private final int functions;
  private final int terminals;

  CutPoints(int[] genes, SubtreeIndex subtrees) {
    subtrees.scan(genes);
    int size = genes.length;
    // Branches on arity would be mispredicted, so indices are masked instead: a missing argument
    // gets index 0. depth[0] is still 0 whenever it is read so, and above[0] is never read.
    int[] depth = new int[size + 1];
    int[] above = new int[size + 1];
    int count = 0;
    for (int i = size - 1; i >= 0; i--) {
      int function = Gene.maskIfFunction(genes[i]);
      int second = subtrees.end(i + 1) & Gene.maskIfBinary(genes[i]);
      depth[i] = 1 + Math.max(depth[i + 1] & function, depth[second]);
      count -= function;
    }
    functions = count;
    terminals = size - count;
    words = new long[WORDS * size];
    int functionsSeen = 0;
    for (int i = 0; i < size; i++) {
      int function = Gene.maskIfFunction(genes[i]);
      int end = subtrees.end(i);
      int point =
          WORDS * ((functionsSeen & function) | ((functions + i - functionsSeen) & ~function));
      functionsSeen -= function;
      int level = i == 0 ? 0 : above[i];
      words[point] =
          ((long) point << Integer.SIZE) + (i | (end - i) << 8 | level << 16 | depth[i] << 24);
      words[point + 1] = subtrees.tail(i);
      words[point + 2] = subtrees.tail(end);
      above[(i + 1) & function] = level + 1;
      above[subtrees.end(i + 1) & Gene.maskIfBinary(genes[i])] = level + 1;
    }
  }

  long root() {
    return words[0];
  }

  /** A random cut point. Of one random number, 16 bits choose the kind and 16 the node. */
  long pick(MersenneTwisterFast random) {
    int bits = random.nextInt();
    int fraction = bits >>> 16;
    int atFunction = ((bits & 0xffff) - AT_A_FUNCTION) >> 31;
    int function = (fraction * functions) >>> 16;
    int terminal = functions + ((fraction * terminals) >>> 16);
    return words[WORDS * ((function & atFunction) | (terminal & ~atFunction))];
  }

  /** The index of the subtree's first gene. */
  static int start(long point) {
    return (int) point & 0xff;
  }

  /** The subtree's nodes. */
  static int size(long point) {
    return (int) point >> 8 & 0xff;
  }

  /** The subtree's ancestors. */
  static int above(long point) {
    return (int) point >> 16 & 0xff;
  }

  /** The subtree's own depth. */
  static int depth(long point) {
    return (int) point >> 24;
  }

  /**
   * The child's key less this tree's, when the donor's subtree replaces the one at the cut. The
   * genes before the cut are the same in both, so only the keys of the genes from it on differ.
   */
  long keyChange(long cut, CutPoints donor, long donorSubtree) {
    int own = (int) (cut >>> Integer.SIZE);
    int other = (int) (donorSubtree >>> Integer.SIZE);
    long newTail =
        donor.words[other + 1]
            + SubtreeIndex.shifted(words[own + 2] - donor.words[other + 2], size(donorSubtree));
    return SubtreeIndex.shifted(newTail - words[own + 1], start(cut));
  }
}

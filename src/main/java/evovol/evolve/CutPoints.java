package evovol.evolve;

import ec.util.MersenneTwisterFast;

/**
 * The places where a tree can be cut: its functions in prefix order, then its terminals. All that a
 * graft needs to know of one site lies side by side in memory.
 */
final class CutPoints {
  /** Koza's nine cuts in ten at a function, out of 2¹⁶. */
  private static final int AT_A_FUNCTION = (int) (0.9 * 0x10000);

  /**
   * For each site: its shape and place as one number, the key of the tail from its start, and from
   * its end.
   */
  private static final int WORDS = 3;

  private final long[] words;
  private final int functions;
  private final int terminals;

  CutPoints(int[] genes, SubtreeIndex outline) {
    outline.scan(genes);
    int size = genes.length;
    // For an argument that a node lacks, masks lead to the root, whose own entry is not in use.
    int[] depth = new int[size + 1];
    int[] above = new int[size + 1];
    int count = 0;
    for (int i = size - 1; i >= 0; i--) {
      int function = Gene.maskIfFunction(genes[i]);
      int second = outline.end(i + 1) & Gene.maskIfBinary(genes[i]);
      depth[i] = 1 + Math.max(depth[i + 1] & function, depth[second]);
      count -= function;
    }
    functions = count;
    terminals = size - count;
    words = new long[WORDS * size];
    int functionsSeen = 0;
    for (int i = 0; i < size; i++) {
      int function = Gene.maskIfFunction(genes[i]);
      int end = outline.end(i);
      int site =
          WORDS * ((functionsSeen & function) | ((functions + i - functionsSeen) & ~function));
      functionsSeen -= function;
      int level = i == 0 ? 0 : above[i];
      words[site] =
          ((long) site << Integer.SIZE) + (i | (end - i) << 8 | level << 16 | depth[i] << 24);
      words[site + 1] = outline.tail(i);
      words[site + 2] = outline.tail(end);
      above[(i + 1) & function] = level + 1;
      above[outline.end(i + 1) & Gene.maskIfBinary(genes[i])] = level + 1;
    }
  }

  long root() {
    return words[0];
  }

  long pick(MersenneTwisterFast random) {
    int bits = random.nextInt();
    int fraction = bits >>> 16;
    int atFunction = ((bits & 0xffff) - AT_A_FUNCTION) >> 31;
    int function = (fraction * functions) >>> 16;
    int terminal = functions + ((fraction * terminals) >>> 16);
    return words[WORDS * ((function & atFunction) | (terminal & ~atFunction))];
  }

  /** The index of the subtree's first gene. */
  static int start(long site) {
    return (int) site & 0xff;
  }

  /** The subtree's nodes. */
  static int size(long site) {
    return (int) site >> 8 & 0xff;
  }

  /** The subtree's ancestors. */
  static int above(long site) {
    return (int) site >> 16 & 0xff;
  }

  /** The subtree's own depth. */
  static int depth(long site) {
    return (int) site >> 24;
  }

  /**
   * By how much this tree's key changes when the donor's donorSubtree replaces the subtree at the
   * cut.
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

package evovol.evolve;

import java.util.Arrays;

/** The distinct trees of a generation, best first. Trees of equal loss keep their order. */
final class Ranking {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /**
   * One for each tree. The high half is the bits of its loss, which order as the loss does because
   * it is never negative. The low half is its number in the generation.
   */
  private long[] entries;

  private long[] spare;
  private int size;
  private final int[] starts = new int[DIGITS + 1];

  Ranking(int population) {
    entries = new long[population];
    spare = new long[population];
  }

  /** A radix sort, from the loss's lowest byte to its highest. */
  void sort(Generation generation) {
    size = generation.size();
    for (int tree = 0; tree < size; tree++) {
      entries[tree] = (long) Float.floatToRawIntBits(generation.loss(tree)) << Integer.SIZE | tree;
    }
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      sortByDigit(shift);
    }
  }

  int size() {
    return size;
  }

  /** The number of the tree of this rank. */
  int tree(int rank) {
    return (int) entries[rank];
  }

  boolean tied(int rank, int other) {
    return entries[rank] >>> Integer.SIZE == entries[other] >>> Integer.SIZE;
  }

  private void sortByDigit(int shift) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < size; i++) {
      starts[((int) (entries[i] >>> shift) & (DIGITS - 1)) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    long[] sorted = spare;
    for (int i = 0; i < size; i++) {
      sorted[starts[(int) (entries[i] >>> shift) & (DIGITS - 1)]++] = entries[i];
    }
    spare = entries;
    entries = sorted;
  }
}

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

  /** For each byte of the loss and each value of it, first a count and then a place. */
  private final int[] starts = new int[Float.BYTES * DIGITS];

  Ranking(int population) {
    entries = new long[population];
    spare = new long[population];
  }

  /** A radix sort, from the loss's lowest byte to its highest. */
  void sort(Generation generation) {
    size = generation.size();
    Arrays.fill(starts, 0);
    for (int tree = 0; tree < size; tree++) {
      int bits = Float.floatToRawIntBits(generation.loss(tree));
      entries[tree] = (long) bits << Integer.SIZE | tree;
      for (int place = 0; place < Float.BYTES; place++) {
        starts[place * DIGITS + ((bits >>> (place * DIGIT_BITS)) & (DIGITS - 1))]++;
      }
    }
    for (int place = 0; place < Float.BYTES; place++) {
      sortByDigit(place);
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

  private void sortByDigit(int place) {
    int shift = Integer.SIZE + place * DIGIT_BITS;
    int first = place * DIGITS;
    for (int digit = first, start = 0; digit < first + DIGITS; digit++) {
      int count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    long[] sorted = spare;
    for (int i = 0; i < size; i++) {
      sorted[starts[first + ((int) (entries[i] >>> shift) & (DIGITS - 1))]++] = entries[i];
    }
    spare = entries;
    entries = sorted;
  }
}

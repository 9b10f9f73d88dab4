package evovol.evolve;

import ec.Individual;
import java.util.Arrays;

/** The distinct trees of a generation, best first, with how many copies of each there are. */
final class Ranking {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private Individual[] population = {};
  private int size;

  /**
   * One for each distinct tree. The high half is the bits of its loss, which order as the loss does
   * because it is never negative. The low half is where the tree first occurs in the population.
   */
  private long[] entries;

  private long[] spare;

  /** How often each tree occurs, stored at the index of its first occurrence. */
  private final int[] copies;

  private final int[] starts = new int[DIGITS + 1];

  Ranking(SearchSettings settings) {
    entries = new long[settings.population()];
    spare = new long[settings.population()];
    copies = new int[settings.population()];
  }

  /** Lists the distinct trees, in no order yet. */
  void count(Individual[] generation) {
    population = generation;
    int distinct = 0;
    for (int i = 0; i < generation.length; i++) {
      // Without a branch: the entry is kept only if the tree's count was 0, when −1 >>> 31 is 1.
      entries[distinct] = i;
      distinct += (((Tree) generation[i]).copies++ - 1) >>> 31;
    }
    size = distinct;
  }

  /** Puts them in order, once each has its loss. */
  void sort() {
    for (int i = 0; i < size; i++) {
      Tree tree = tree(i);
      copies[index(i)] = tree.copies;
      tree.copies = 0;
      entries[i] |= (long) Float.floatToRawIntBits(tree.loss()) << Integer.SIZE;
    }
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      sortByDigit(shift);
    }
  }

  int size() {
    return size;
  }

  /** Where in the population the tree of this rank is. */
  int index(int rank) {
    return (int) entries[rank];
  }

  Tree tree(int rank) {
    return (Tree) population[index(rank)];
  }

  int copies(int rank) {
    return copies[index(rank)];
  }

  boolean tied(int rank, int other) {
    return entries[rank] >>> Integer.SIZE == entries[other] >>> Integer.SIZE;
  }

  /** One stable pass of a radix sort. */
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

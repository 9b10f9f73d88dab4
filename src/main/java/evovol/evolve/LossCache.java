package evovol.evolve;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Optional;

/**
 * A hash table from the key of each tree evaluated so far to its loss, with linear probing. A tree
 * that died out and is bred again is thus not evaluated again. The table is emptied when it is
 * three quarters full, which bounds its memory.
 */
final class LossCache {
  /**
   * The table is larger than the processor's caches, so most look-ups wait for memory. Reading the
   * home slots of this many trees in one loop lets those waits overlap.
   */
  static final int BATCH = 64;

  private static final int SLOTS_PER_INDIVIDUAL = 16;
  private static final int MOST_SLOTS = 1 << 23;

  /**
   * The array of each thread's last search, for its next. A fresh array of megabytes would be
   * copied at each young collection, during which all threads stop.
   */
  private static final ThreadLocal<SoftReference<long[]>> SPARE = new ThreadLocal<>();

  private final int slots;

  /** For each slot, a key (0 for none) and the bits of its loss. */
  private final long[] words;

  private final long[] homeKeys = new long[BATCH];
  private int count;

  LossCache(SearchSettings settings) {
    int wanted = settings.population() * SLOTS_PER_INDIVIDUAL;
    slots = Math.min(Integer.highestOneBit(wanted) * 2, MOST_SLOTS);
    words = emptyTable(2 * slots);
  }

  private static long[] emptyTable(int length) {
    long[] spare = Optional.ofNullable(SPARE.get()).map(SoftReference::get).orElse(null);
    SPARE.remove();
    if (spare == null || spare.length != length) {
      return new long[length];
    }
    Arrays.fill(spare, 0);
    return spare;
  }

  /** Leaves the table to this thread's next search. This cache must not be used again. */
  void release() {
    SPARE.set(new SoftReference<>(words));
  }

  /** Gives a loss to each of the first so many trees that has been met before. */
  void recall(Tree[] batch, int trees) {
    for (int i = 0; i < trees; i++) {
      homeKeys[i] = words[2 * SubtreeIndex.slot(batch[i].key, slots)];
    }
    for (int i = 0; i < trees; i++) {
      if (homeKeys[i] != 0) {
        int at = find(batch[i].key);
        if (words[at] != 0) {
          batch[i].setLoss(Float.intBitsToFloat((int) words[at + 1]));
        }
      }
    }
  }

  void remember(Tree tree) {
    if (++count > slots / 4 * 3) {
      Arrays.fill(words, 0);
      count = 1;
    }
    int at = find(tree.key);
    words[at] = tree.key;
    words[at + 1] = Float.floatToRawIntBits(tree.loss());
  }

  /** Where this key is, or else where it belongs. */
  private int find(long key) {
    int at = 2 * SubtreeIndex.slot(key, slots);
    while (words[at] != key && words[at] != 0) {
      at = (at + 2) & (words.length - 1);
    }
    return at;
  }
}

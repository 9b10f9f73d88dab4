package evovol.evolve;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Optional;

/**
 * A hash table from the key of each tree evaluated so far to its loss, with linear probing. A tree
 * that is bred again, in whatever generation, is thus not evaluated again. The table is emptied
 * when it is three quarters full, which bounds its memory.
 *
 * <p>A slot is one word: 32 bits of the key above the bits of the loss. Other bits of the key
 * choose the slot. A false match, about once in four billion probes, only misranks one tree.
 */
final class LossCache {
  /**
   * The table is larger than the processor's caches, so most look-ups wait for memory. Reading the
   * first slots of this many trees in one loop lets those waits overlap, and the slots are still at
   * hand when the new losses are written.
   */
  static final int BATCH = 32;

  private static final int SLOTS_PER_INDIVIDUAL = 16;
  private static final int MOST_SLOTS = 1 << 24;

  /**
   * The array of each thread's last search, for its next. A fresh array of megabytes would be
   * copied at each young collection, during which all threads stop.
   */
  private static final ThreadLocal<SoftReference<long[]>> SPARE = new ThreadLocal<>();

  private final long[] slots;
  private final long[] homes = new long[BATCH];
  private int count;

  LossCache(int population) {
    int wanted = population * SLOTS_PER_INDIVIDUAL;
    slots = emptyTable(Math.min(Integer.highestOneBit(wanted) * 2, MOST_SLOTS));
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
    SPARE.set(new SoftReference<>(slots));
  }

  /**
   * Gives a batch of trees their losses if they have been met before, and otherwise NaN.
   *
   * @param end at most {@link #BATCH} after the first
   */
  void recall(Generation trees, int first, int end) {
    for (int tree = first; tree < end; tree++) {
      homes[tree - first] = slots[SubtreeIndex.slot(trees.key(tree), slots.length)];
    }
    for (int tree = first; tree < end; tree++) {
      long key = trees.key(tree);
      long word = settles(homes[tree - first], key) ? homes[tree - first] : slots[find(key)];
      trees.setLoss(tree, word == 0 ? Float.NaN : Float.intBitsToFloat((int) word));
    }
  }

  void remember(long key, float loss) {
    if (++count > slots.length / 4 * 3) {
      Arrays.fill(slots, 0);
      count = 1;
    }
    slots[find(key)] = (long) check(key) << Integer.SIZE | Float.floatToRawIntBits(loss);
  }

  /** Where this key is, or else where it belongs. */
  private int find(long key) {
    int at = SubtreeIndex.slot(key, slots.length);
    while (!settles(slots[at], key)) {
      at = (at + 1) & (slots.length - 1);
    }
    return at;
  }

  private static boolean settles(long word, long key) {
    return word == 0 || (int) (word >>> Integer.SIZE) == check(key);
  }

  private static int check(long key) {
    return (int) (key >>> Byte.SIZE);
  }
}

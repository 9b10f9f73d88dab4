package evovol.evolve;

import java.util.Arrays;

/**
 * The distinct trees of one generation, with the copies and the loss of each, in flat arrays. Trees
 * are numbered in the order in which they were first added, and told apart by their keys.
 *
 * <p>A tree is stored as a splice: a host's genes, with a stretch of them replaced by another
 * stretch. Both lie in one shared array. Most children of crossover are duplicates, or have a known
 * loss and never become parents, so their genes are never copied.
 */
final class Generation {
  /** For each tree: where its host starts, where the added genes start, and the lengths, packed. */
  private static final int FIELDS = 3;

  /** The slots and keys of so few trees stay in the processor's cache by themselves. */
  private static final int FEW_TREES = 4096;

  private final long[] keys;
  private final int[] copies;
  private final float[] losses;
  private final int[] splices;

  /** A hash table with linear probing. A slot holds a tree's number plus 1, or else 0. */
  private final int[] slots;

  private int[] genes = new int[1024];
  private int stored;
  private int size;

  @SuppressWarnings("UnusedVariable")
  private long prefetched;

  Generation(int population) {
    keys = new long[population];
    copies = new int[population];
    losses = new float[population];
    splices = new int[FIELDS * population];
    slots = new int[4 * Integer.highestOneBit(population)];
  }

  void clear() {
    Arrays.fill(slots, 0);
    stored = 0;
    size = 0;
  }

  /** Keeps genes for splices to refer to, and returns where they start. */
  int store(int[] from, int length) {
    if (stored + length > genes.length) {
      genes = Arrays.copyOf(genes, 2 * genes.length);
    }
    System.arraycopy(from, 0, genes, stored, length);
    stored += length;
    return stored - length;
  }

  /** Adds one copy of a whole tree, and returns its number. */
  int add(int[] tree, long key) {
    return add(key, 1, store(tree, tree.length), 0, lengths(tree.length, 0, 0, 0));
  }

  /**
   * Adds copies of a splice, and returns the tree's number.
   *
   * @param host where the host's genes are stored
   * @param donor where the added genes are stored
   * @param lengths from {@link #lengths}
   */
  int add(long key, int count, int host, int donor, int lengths) {
    int slot = SubtreeIndex.slot(key, slots.length);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int known = slots[slot] - 1;
      if (keys[known] == key) {
        copies[known] += count;
        return known;
      }
    }
    keys[size] = key;
    copies[size] = count;
    splices[FIELDS * size] = host;
    splices[FIELDS * size + 1] = donor;
    splices[FIELDS * size + 2] = lengths;
    slots[slot] = ++size;
    return size - 1;
  }

  /**
   * Reads the first slot of each key, so that adding them finds it in the processor's cache. Java
   * has no instruction for that, and would drop a read whose value goes nowhere.
   */
  void prefetch(long[] coming, int count) {
    long sum = 0;
    for (int i = 0; size > FEW_TREES && i < count; i++) {
      sum += keys[Math.max(slots[SubtreeIndex.slot(coming[i], slots.length)] - 1, 0)];
    }
    prefetched += sum;
  }

  /** A byte each: the host's genes, those before the cut, those removed and those added. */
  static int lengths(int host, int before, int removed, int added) {
    return host | before << 8 | removed << 16 | added << 24;
  }

  /** Writes a tree's genes to the front of an array, and returns how many there are. */
  int genes(int tree, int[] into) {
    int host = splices[FIELDS * tree];
    int lengths = splices[FIELDS * tree + 2];
    int before = lengths >> 8 & 0xff;
    int removed = lengths >> 16 & 0xff;
    int added = lengths >>> 24;
    int after = (lengths & 0xff) - before - removed;
    System.arraycopy(genes, host, into, 0, before);
    System.arraycopy(genes, splices[FIELDS * tree + 1], into, before, added);
    System.arraycopy(genes, host + before + removed, into, before + added, after);
    return before + added + after;
  }

  /** The number of a tree's genes. */
  int length(int tree) {
    int lengths = splices[FIELDS * tree + 2];
    return (lengths & 0xff) - (lengths >> 16 & 0xff) + (lengths >>> 24);
  }

  /** The number of distinct trees. */
  int size() {
    return size;
  }

  long key(int tree) {
    return keys[tree];
  }

  int copies(int tree) {
    return copies[tree];
  }

  float loss(int tree) {
    return losses[tree];
  }

  void setLoss(int tree, float loss) {
    losses[tree] = loss;
  }
}

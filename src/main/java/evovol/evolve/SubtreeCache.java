package evovol.evolve;

import org.jspecify.annotations.Nullable;

/**
 * Keeps the columns of common subtrees, by their {@link SubtreeIndex} keys. A child shares all but
 * one path with its parents, so most of it is found here.
 */
final class SubtreeCache {
  private static final int MOST_FLOATS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 12;
  private static final int SIGHTINGS_PER_COLUMN = 4;

  private final int length;
  private final long[] keys;
  private final float[] @Nullable [] columns;
  private final int[] lastUse;
  private final long[] seenOnce;
  private int tree;

  SubtreeCache(int length, int population) {
    int wanted = Math.min(Math.min(MOST_FLOATS / length, MOST_COLUMNS), population);
    int slots = Integer.highestOneBit(Math.max(2, wanted));
    this.length = length;
    keys = new long[slots];
    columns = new float[slots][];
    lastUse = new int[slots];
    seenOnce = new long[slots * SIGHTINGS_PER_COLUMN];
  }

  /** Starts a new tree. A column that the current tree has read is never overwritten. */
  void nextTree() {
    tree++;
  }

  float @Nullable [] find(long key) {
    int slot = SubtreeIndex.slot(key, keys.length);
    if (keys[slot] != key) {
      slot ^= 1;
      if (keys[slot] != key) {
        return null;
      }
    }
    lastUse[slot] = tree;
    return columns[slot];
  }

  /**
   * Where to write a subtree's column. Most subtrees occur only once, so the first time that is the
   * scratch column. The second time it is the less recently used of the key's two slots.
   */
  float[] placeFor(long key, float[] scratch) {
    int sighting = SubtreeIndex.slot(key, seenOnce.length);
    if (seenOnce[sighting] != key) {
      seenOnce[sighting] = key;
      return scratch;
    }
    int slot = SubtreeIndex.slot(key, keys.length);
    if (lastUse[slot ^ 1] - lastUse[slot] < 0) {
      slot ^= 1;
    }
    if (lastUse[slot] == tree) {
      return scratch;
    }
    float[] column = columns[slot];
    if (column == null) {
      column = new float[length];
      columns[slot] = column;
    }
    keys[slot] = key;
    lastUse[slot] = tree;
    return column;
  }
}

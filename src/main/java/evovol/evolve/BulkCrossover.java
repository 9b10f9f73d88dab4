package evovol.evolve;

import java.util.SplittableRandom;

/**
 * Koza's crossover for a whole generation. First it notes a random cut of each parent for each of
 * its children. Then each cut receives the subtree of another cut, drawn from them all. A child's
 * key follows from the two notes, so that step reads no genes.
 */
final class BulkCrossover {
  /**
   * A cut is noted in four words: the key of the genes before it, of those after it and of its
   * subtree, and then where the parent is stored, above five small numbers.
   */
  private static final int WORDS = 4;

  // The lowest bit of each number in the last word. The parent's size and the cut's node and size
  // take 8 bits each, and the cut's ancestors and depth 5 each.
  private static final int NODE = 8;
  private static final int SUBTREE = 16;
  private static final int ANCESTORS = 24;
  private static final int DEPTH = 29;
  private static final int STORED = 34;

  /** Each step is taken for this many children at a time, so that cache misses overlap. */
  private static final int BATCH = 128;

  private final int maxDepth;
  private final int maxSize;

  /** Each child takes two random numbers, and ECJ's generator is several times slower. */
  private final SplittableRandom random;

  private final long[] notes;
  private int noted;

  // For each child: where its cut is noted, and the rank of its parent.
  private final int[] cutOf;
  private final int[] parentOf;
  private int children;

  // For each graft of a batch: where its two cuts are noted, and its key.
  private final int[] hosts = new int[BATCH];
  private final int[] donors = new int[BATCH];
  private final long[] keys = new long[BATCH];

  BulkCrossover(SearchSettings settings, long seed) {
    maxDepth = settings.trees().maxDepth();
    maxSize = settings.trees().maxSize();
    random = new SplittableRandom(seed);
    notes = new long[WORDS * settings.population()];
    cutOf = new int[settings.population()];
    parentOf = new int[settings.population()];
  }

  /**
   * Cuts a parent once for each of so many children. Late in a search a few parents have all the
   * children, which then share one note for each node.
   *
   * @param stored where the children's generation keeps the parent's genes
   */
  void cut(CutPoints parent, int stored, int rank, int count) {
    int end = children + count;
    if (count < parent.size(0)) {
      for (int child = children; child < end; child++) {
        cutOf[child] = note(parent, parent.pick(random.nextInt()), stored);
        parentOf[child] = rank;
      }
    } else {
      int root = WORDS * noted;
      for (int node = 0; node < parent.size(0); node++) {
        note(parent, node, stored);
      }
      for (int child = children; child < end; child++) {
        cutOf[child] = root + WORDS * parent.pick(random.nextInt());
        parentOf[child] = rank;
      }
    }
    children = end;
  }

  /**
   * Adds the child of each cut to a generation, and forgets the cuts.
   *
   * @param copies by the parent's rank; a child that would break a limit is counted there instead
   */
  void graftInto(Generation generation, int[] copies) {
    for (int first = 0; first < children; first += BATCH) {
      int grafts = drawDonors(first, Math.min(first + BATCH, children), copies);
      findKeys(grafts);
      generation.prefetch(keys, grafts);
      add(grafts, generation);
    }
    noted = 0;
    children = 0;
  }

  /** Notes a cut, and returns where. */
  private int note(CutPoints parent, int node, int stored) {
    SubtreeIndex subtrees = parent.subtrees;
    int at = WORDS * noted++;
    notes[at] = subtrees.tail(0) - SubtreeIndex.shifted(subtrees.tail(node), node);
    notes[at + 1] = subtrees.tail(subtrees.end(node));
    notes[at + 2] = subtrees.subtreeKey(node);
    notes[at + 3] =
        (long) stored << STORED
            | (long) parent.depth(node) << DEPTH
            | (long) parent.ancestors(node) << ANCESTORS
            | (long) parent.size(node) << SUBTREE
            | (long) node << NODE
            | parent.size(0);
    return at;
  }

  /** Lists the grafts that keep the limits, with no branch to mispredict, and counts them. */
  private int drawDonors(int first, int end, int[] copies) {
    int grafts = 0;
    for (int child = first; child < end; child++) {
      int own = cutOf[child];
      int other = cutOf[Uniform.below(children, random.nextInt())];
      long host = notes[own + 3];
      long donor = notes[other + 3];
      int depth = ((int) (host >>> ANCESTORS) & 31) + ((int) (donor >>> DEPTH) & 31);
      int size = byteAt(host, 0) - byteAt(host, SUBTREE) + byteAt(donor, SUBTREE);
      int breaks = ((maxDepth - depth) | (maxSize - size)) >>> 31;
      hosts[grafts] = own;
      donors[grafts] = other;
      grafts += 1 - breaks;
      copies[parentOf[child]] += breaks;
    }
    return grafts;
  }

  private void findKeys(int grafts) {
    for (int graft = 0; graft < grafts; graft++) {
      int own = hosts[graft];
      int other = donors[graft];
      long after = SubtreeIndex.shifted(notes[own + 1], byteAt(notes[other + 3], SUBTREE));
      keys[graft] =
          notes[own] + SubtreeIndex.shifted(notes[other + 2] + after, byteAt(notes[own + 3], NODE));
    }
  }

  private void add(int grafts, Generation generation) {
    for (int graft = 0; graft < grafts; graft++) {
      long host = notes[hosts[graft] + 3];
      long donor = notes[donors[graft] + 3];
      generation.add(
          keys[graft],
          1,
          (int) (host >>> STORED),
          (int) (donor >>> STORED) + byteAt(donor, NODE),
          Generation.lengths(
              byteAt(host, 0), byteAt(host, NODE), byteAt(host, SUBTREE), byteAt(donor, SUBTREE)));
    }
  }

  private static int byteAt(long word, int lowestBit) {
    return (int) (word >>> lowestBit) & 0xff;
  }
}

package evovol.evolve;

import org.jspecify.annotations.Nullable;

/**
 * A hash table of the current parents and the children bred from them so far, by key, with linear
 * probing. Most children equal a tree that is in it already. Their key is computed from their
 * parents' keys, so they are looked up first and their genes are copied only on a miss.
 */
final class TreeCache {
  private static final int SLOTS_PER_PARENT = 4;

  private final SubtreeIndex subtrees = new SubtreeIndex();
  private final int maxDepth;
  private final int maxSize;

  /** A slot is empty when its tree is null, whatever its key, so old keys need no clearing. */
  private long[] keys = {};

  private @Nullable Tree[] trees = {};
  private int count;

  TreeCache(SearchSettings settings) {
    maxDepth = settings.maxDepth();
    maxSize = settings.maxSize();
  }

  /** Forgets all but the trees of this generation. */
  void keepOnly(Ranking generation) {
    empty(Integer.highestOneBit(generation.size() * SLOTS_PER_PARENT) * 2);
    for (int rank = 0; rank < generation.size(); rank++) {
      add(generation.tree(rank));
    }
  }

  CutPoints cutPointsOf(Tree tree) {
    if (tree.cutPoints == null) {
      tree.cutPoints = new CutPoints(tree.genes, subtrees);
    }
    return tree.cutPoints;
  }

  /** The one tree with these genes. */
  Tree get(Genome genome, int[] genes) {
    long key = SubtreeIndex.key(genes);
    Tree known = trees[slot(key)];
    return known != null ? known : add(new Tree(genome, genes, key));
  }

  /** The host with the donor's subtree at the cut, or the host itself if that breaks a limit. */
  Tree graft(Tree host, long cut, Tree donor, long donorSubtree) {
    CutPoints own = cutPointsOf(host);
    int added = CutPoints.size(donorSubtree);
    int size = CutPoints.size(own.root()) - CutPoints.size(cut) + added;
    if (CutPoints.above(cut) + CutPoints.depth(donorSubtree) > maxDepth || size > maxSize) {
      return host;
    }
    long key = host.key + own.keyChange(cut, cutPointsOf(donor), donorSubtree);
    Tree known = trees[slot(key)];
    if (known != null) {
      return known;
    }
    int start = CutPoints.start(cut);
    int[] genes = new int[size];
    System.arraycopy(host.genes, 0, genes, 0, start);
    System.arraycopy(donor.genes, CutPoints.start(donorSubtree), genes, start, added);
    System.arraycopy(
        host.genes, start + CutPoints.size(cut), genes, start + added, size - start - added);
    return add(new Tree(host.genome, genes, key));
  }

  /** The slot that has this key, or the empty one where it belongs. */
  private int slot(long key) {
    int slot = SubtreeIndex.slot(key, trees.length);
    while (keys[slot] != key && trees[slot] != null) {
      slot = (slot + 1) & (trees.length - 1);
    }
    return slot;
  }

  private Tree add(Tree tree) {
    int slot = slot(tree.key);
    keys[slot] = tree.key;
    trees[slot] = tree;
    if (++count > trees.length / 2) {
      @Nullable Tree[] crowded = trees;
      empty(2 * crowded.length);
      for (Tree moved : crowded) {
        if (moved != null) {
          add(moved);
        }
      }
    }
    return tree;
  }

  private void empty(int slots) {
    if (keys.length < slots) {
      keys = new long[slots];
    }
    trees = new Tree[slots];
    count = 0;
  }
}

package evovol.evolve;

import ec.Individual;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Hands out one {@link Tree} for each genome, so that a tree bred again costs no allocation and no
 * evaluation. It holds a few generations' worth of trees at most.
 */
final class TreeCache {
  private static final int SLOTS_PER_INDIVIDUAL = 8;
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private final int maxDepth;
  private final int maxSize;
  private final int[] child;
  private final int[] hashes;
  private final @Nullable Tree[] trees;
  private int count;

  TreeCache(SearchSettings settings) {
    maxDepth = settings.maxDepth();
    maxSize = settings.maxSize();
    child = new int[maxSize];
    hashes = new int[Integer.highestOneBit(settings.population() * SLOTS_PER_INDIVIDUAL) * 2];
    trees = new Tree[hashes.length];
  }

  /** The tree with the first {@code size} of these genes. */
  Tree get(int[] genes, int size) {
    int hash = hash(genes, size);
    int slot = hash & (hashes.length - 1);
    for (; hashes[slot] != 0; slot = (slot + 1) & (hashes.length - 1)) {
      Tree tree = hashes[slot] == hash ? trees[slot] : null;
      if (tree != null && Arrays.equals(tree.genes, 0, tree.genes.length, genes, 0, size)) {
        return tree;
      }
    }
    Tree tree = new Tree(Arrays.copyOf(genes, size), hash);
    put(slot, tree);
    return tree;
  }

  /** The host with a subtree of the donor at the cut, or the host itself if that breaks a limit. */
  Tree graft(Tree host, int cut, int[] donor, int scion) {
    int start = Site.start(cut);
    int end = start + Site.size(cut);
    int added = Site.size(scion);
    int size = host.genes.length - Site.size(cut) + added;
    if (Site.above(cut) + Site.depth(scion) > maxDepth || size > maxSize) {
      return host;
    }
    System.arraycopy(host.genes, 0, child, 0, start);
    System.arraycopy(donor, Site.start(scion), child, start, added);
    System.arraycopy(host.genes, end, child, start + added, host.genes.length - end);
    return get(child, size);
  }

  /**
   * Once half the slots are taken, forgets all but the living, which makes room for their young.
   */
  void makeRoom(Individual[] living) {
    if (count < hashes.length / 2) {
      return;
    }
    Arrays.fill(hashes, 0);
    Arrays.fill(trees, null);
    count = 0;
    for (Individual individual : living) {
      int slot = individual.hashCode() & (hashes.length - 1);
      while (hashes[slot] != 0 && !individual.equals(trees[slot])) {
        slot = (slot + 1) & (hashes.length - 1);
      }
      if (hashes[slot] == 0) {
        put(slot, (Tree) individual);
      }
    }
  }

  private void put(int slot, Tree tree) {
    hashes[slot] = tree.hashCode();
    trees[slot] = tree;
    count++;
  }

  /** Never 0, which marks an empty slot. */
  private static int hash(int[] genes, int size) {
    long hash = 0;
    for (int i = 0; i < size; i++) {
      hash = (hash + genes[i]) * GOLDEN;
    }
    return (int) (hash >>> Integer.SIZE) | Integer.MIN_VALUE;
  }
}

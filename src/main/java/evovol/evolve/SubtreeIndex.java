package evovol.evolve;

/**
 * Where each subtree of a genome ends, and its key. One instance serves tree after tree.
 *
 * <p>The key of genes g(0), g(1), … is Σ scramble(g(i))·Bⁱ mod 2⁶⁴. So the key of any subtree, and
 * of any graft, follows in a few steps from the keys of the genomes' tails, a tail being the genes
 * from some node to the end. Genomes with equal keys are taken to be equal.
 */
final class SubtreeIndex {
  private static final long BASE = 0x9e3779b97f4a7c15L;
  private static final long[] POWERS = new long[SearchSettings.LARGEST_SIZE + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * BASE;
    }
  }

  private final int[] ends = new int[SearchSettings.LARGEST_SIZE + 2];
  private final long[] tails = new long[SearchSettings.LARGEST_SIZE + 1];

  static long key(int[] genes) {
    long key = 0;
    for (int i = genes.length - 1; i >= 0; i--) {
      key = key * BASE + scramble(genes[i]);
    }
    return key;
  }

  /** What a tail with this key adds to the key of a genome in which so many genes precede it. */
  static long shifted(long key, int genes) {
    return key * POWERS[genes];
  }

  /** A key's top bits, which are its best mixed, as an index into a power of two of slots. */
  static int slot(long key, int slots) {
    return (int) (((key >>> Integer.SIZE) * slots) >>> Integer.SIZE);
  }

  /** Takes up the tree in the first genes of an array. */
  void scan(int[] genes, int length) {
    long tail = 0;
    tails[length] = 0;
    int end = length;
    for (int i = length - 1; i >= 0; i--) {
      int gene = genes[i];
      tail = tail * BASE + scramble(gene);
      tails[i] = tail;
      // Arities come in no order that a processor could guess, so masks stand in for branches.
      int function = Gene.maskIfFunction(gene);
      int binary = Gene.maskIfBinary(gene);
      end = ((i + 1) & ~function) | (end & (function ^ binary)) | (ends[end] & binary);
      ends[i] = end;
    }
  }

  /** The index after the last gene of the subtree that starts here. */
  int end(int node) {
    return ends[node];
  }

  /** The key of all the genes from this one on. */
  long tail(int node) {
    return tails[node];
  }

  long subtreeKey(int node) {
    return tails[node] - shifted(tails[ends[node]], ends[node] - node);
  }

  private static long scramble(int gene) {
    long bits = (gene + BASE) * BASE;
    return (bits ^ (bits >>> Integer.SIZE)) * BASE;
  }
}

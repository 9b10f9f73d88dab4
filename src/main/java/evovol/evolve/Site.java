package evovol.evolve;

/** A place where a tree can be cut, as four bytes of an {@code int}. */
final class Site {
  private Site() {}

  static int of(int start, int size, int above, int depth) {
    return start | size << 8 | above << 16 | depth << 24;
  }

  /** The index of the subtree's first gene. */
  static int start(int site) {
    return site & 0xff;
  }

  /** The subtree's nodes. */
  static int size(int site) {
    return site >> 8 & 0xff;
  }

  /** The subtree's ancestors. */
  static int above(int site) {
    return site >> 16 & 0xff;
  }

  /** The subtree's own depth. */
  static int depth(int site) {
    return site >> 24;
  }

  /** Every site of a tree: its functions' first, then its terminals'. */
  static int[] all(int[] genes, int functions) {
    int[] sites = new int[genes.length];
    visit(genes, 0, 0, sites, new int[] {0, functions});
    return sites;
  }

  private static int visit(int[] genes, int start, int above, int[] sites, int[] next) {
    int arity = Gene.arity(genes[start]);
    int size = 1;
    int below = 0;
    for (int argument = 0; argument < arity; argument++) {
      int child = visit(genes, start + size, above + 1, sites, next);
      size += size(child);
      below = Math.max(below, depth(child));
    }
    int site = of(start, size, above, below + 1);
    sites[next[arity == 0 ? 1 : 0]++] = site;
    return site;
  }
}

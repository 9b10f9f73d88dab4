package evovol.evolve;

import ec.Breeder;
import ec.EvolutionState;
import ec.Population;
import ec.util.MersenneTwisterFast;
import ec.util.Parameter;

/**
 * The default breeder: tournaments, Koza's crossover, mutation, copying and elitism for a whole
 * {@link Generation} at once, with no object for any child. Each child has the odds that ECJ's
 * pipelines would give it.
 *
 * <p>It visits each parent once, and notes a random cut for each of its children by crossover. Then
 * each cut receives the subtree of another cut, drawn from them all. A child's key follows from the
 * two notes, so that step reads no genes.
 */
public final class TreeBreeder extends Breeder {
  private static final long serialVersionUID = 1L;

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

  /** Crossover takes each step for this many children at a time, so that cache misses overlap. */
  private static final int BATCH = 128;

  private final int[] drawn = new int[BATCH];
  private final long[] donors = new long[BATCH];
  private final long[] keys = new long[BATCH];
  private final transient CutPoints cuts = new CutPoints();
  private final int[] genes = new int[SearchSettings.LARGEST_SIZE];
  private int[] wins = {};
  private long[] notes = {};
  private int noted;

  @Override
  public void setup(EvolutionState state, Parameter base) {
    if (!SearchState.of(state).settings.ecj().onlyStatistics()) {
      state.output.fatal("This breeder takes no components. Use ec.simple.SimpleBreeder.", base);
    }
    int population = SearchState.of(state).settings.population();
    wins = new int[population];
    notes = new long[WORDS * population];
  }

  /** The children go to the search's next generation. The evaluator shows them to ECJ, if asked. */
  @Override
  public Population breedPopulation(EvolutionState state) {
    SearchState search = SearchState.of(state);
    SearchSettings settings = search.settings;
    Generation parents = search.trees;
    Ranking ranking = search.ranking;
    int elites = settings.elites();
    TournamentOdds.wins(
        parents,
        ranking,
        settings.tournament(),
        settings.population() - elites,
        state.random[0].nextDouble(),
        wins);
    search.startGeneration();
    noted = 0;
    for (int rank = 0; rank < ranking.size(); rank++) {
      // With fewer distinct trees than elites, each is kept more than once.
      int kept = rank < elites ? (elites - rank - 1) / ranking.size() + 1 : 0;
      if (wins[rank] + kept > 0) {
        breedFrom(parents, ranking.tree(rank), wins[rank], kept, search);
      }
    }
    for (int first = 0; first < noted; first += BATCH) {
      int count = Math.min(BATCH, noted - first);
      drawDonors(count, state.random[0]);
      graft(first, count, settings.maxDepth(), settings.maxSize());
      search.trees.prefetch(keys, count);
      addChildren(first, count, search.trees);
    }
    return state.population;
  }

  private void breedFrom(
      Generation parents, int parent, int children, int kept, SearchState search) {
    MersenneTwisterFast random = search.random[0];
    int size = parents.genes(parent, genes);
    long key = parents.key(parent);
    int stored = search.trees.store(genes, size);
    cuts.scan(genes, size);

    // The children are shared among the operators in proportion, and the fractions fall by chance.
    double offset = Integer.toUnsignedLong(random.nextInt()) * 0x1p-32;
    double crossover = search.settings.crossover();
    int crossed = (int) (children * crossover + offset);
    int varied = (int) (children * (crossover + search.settings.mutation()) + offset);
    for (int child = 0; child < crossed; child++) {
      note(cuts.pick(random), key, stored);
    }
    for (int child = crossed; child < varied; child++) {
      int[] mutant = search.mutator.mutant(genes, cuts);
      search.trees.add(mutant, SubtreeIndex.key(mutant));
    }
    if (children - varied + kept > 0) {
      search.trees.add(key, children - varied + kept, stored, 0, Generation.lengths(size, 0, 0, 0));
    }
  }

  private void note(int node, long key, int stored) {
    SubtreeIndex subtrees = cuts.subtrees;
    int at = WORDS * noted++;
    notes[at] = key - SubtreeIndex.shifted(subtrees.tail(node), node);
    notes[at + 1] = subtrees.tail(subtrees.end(node));
    notes[at + 2] = subtrees.subtreeKey(node);
    notes[at + 3] =
        (long) stored << STORED
            | (long) cuts.depth(node) << DEPTH
            | (long) cuts.ancestors(node) << ANCESTORS
            | (long) cuts.size(node) << SUBTREE
            | (long) node << NODE
            | cuts.size(0);
  }

  private void drawDonors(int count, MersenneTwisterFast random) {
    for (int child = 0; child < count; child++) {
      drawn[child] = WORDS * Uniform.below(noted, random);
    }
    for (int child = 0; child < count; child++) {
      keys[child] = notes[drawn[child] + 2];
      donors[child] = notes[drawn[child] + 3];
    }
  }

  /**
   * Turns each donor's key into the child's. A child that would break a limit gets the host's own
   * subtree back, and so is a copy.
   */
  private void graft(int first, int count, int maxDepth, int maxSize) {
    for (int child = 0; child < count; child++) {
      int own = WORDS * (first + child);
      long host = notes[own + 3];
      long offered = donors[child];
      int depth = ((int) (host >>> ANCESTORS) & 31) + ((int) (offered >>> DEPTH) & 31);
      int size = byteAt(host, 0) - byteAt(host, SUBTREE) + byteAt(offered, SUBTREE);
      int room = (maxDepth - depth) | (maxSize - size);
      long breaks = (long) room >> 63;
      long donor = (host & breaks) | (offered & ~breaks);
      long subtree = (notes[own + 2] & breaks) | (keys[child] & ~breaks);
      long tail = subtree + SubtreeIndex.shifted(notes[own + 1], byteAt(donor, SUBTREE));
      donors[child] = donor;
      keys[child] = notes[own] + SubtreeIndex.shifted(tail, byteAt(host, NODE));
    }
  }

  private void addChildren(int first, int count, Generation children) {
    for (int child = 0; child < count; child++) {
      long host = notes[WORDS * (first + child) + 3];
      long donor = donors[child];
      children.add(
          keys[child],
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

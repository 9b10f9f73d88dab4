package evovol.evolve;

import ec.Breeder;
import ec.EvolutionState;
import ec.Population;
import ec.util.Parameter;

/**
 * The default breeder: tournaments, Koza's crossover, mutation, copying and elitism for a whole
 * {@link Generation} at once, with no object for any child. Each child has the odds that ECJ's
 * pipelines would give it.
 */
public final class TreeBreeder extends Breeder {
  private static final long serialVersionUID = 1L;

  private final transient CutPoints cuts = new CutPoints();
  private final int[] genes = new int[SearchSettings.LARGEST_SIZE];

  // For each rank: the tournaments won, where the genes are stored, and the unchanged children.
  private int[] wins = {};
  private int[] stored = {};
  private int[] copies = {};

  @Override
  public void setup(EvolutionState state, Parameter base) {
    if (!FormulaSearch.of(state).settings.ecj().onlyStatistics()) {
      state.output.fatal("This breeder takes no components. Use ec.simple.SimpleBreeder.", base);
    }
    int population = FormulaSearch.of(state).settings.population();
    wins = new int[population];
    stored = new int[population];
    copies = new int[population];
  }

  /** The children go to the search's next generation. The evaluator shows them to ECJ, if asked. */
  @Override
  public Population breedPopulation(EvolutionState state) {
    FormulaSearch search = FormulaSearch.of(state);
    SearchSettings settings = search.settings;
    Generation parents = search.trees;
    Ranking ranking = search.ranking;
    int elites = settings.breeding().elites();
    TournamentOdds.wins(
        parents,
        ranking,
        settings.breeding().tournament(),
        settings.population() - elites,
        state.random[0].nextDouble(),
        wins);
    search.startGeneration();
    for (int rank = 0; rank < ranking.size(); rank++) {
      // With fewer distinct trees than elites, each is kept more than once.
      copies[rank] = rank < elites ? (elites - rank - 1) / ranking.size() + 1 : 0;
      if (wins[rank] + copies[rank] > 0) {
        breedFrom(parents, rank, search);
      }
    }
    search.crossover.graftInto(search.trees, copies);
    for (int rank = 0; rank < ranking.size(); rank++) {
      if (copies[rank] > 0) {
        int parent = ranking.tree(rank);
        int whole = Generation.lengths(parents.length(parent), 0, 0, 0);
        search.trees.add(parents.key(parent), copies[rank], stored[rank], 0, whole);
      }
    }
    return state.population;
  }

  private void breedFrom(Generation parents, int rank, FormulaSearch search) {
    int size = parents.genes(search.ranking.tree(rank), genes);
    stored[rank] = search.trees.store(genes, size);
    cuts.scan(genes, size);

    // The children are shared among the operators in proportion, and the fractions fall by chance.
    double offset = Integer.toUnsignedLong(search.random[0].nextInt()) * 0x1p-32;
    double crossover = search.settings.breeding().crossover();
    int crossed = (int) (wins[rank] * crossover + offset);
    int varied = (int) (wins[rank] * (crossover + search.settings.breeding().mutation()) + offset);
    search.crossover.cut(cuts, stored[rank], rank, crossed);
    for (int child = crossed; child < varied; child++) {
      int[] mutant = search.builder.mutant(genes, cuts);
      search.trees.add(mutant, SubtreeIndex.key(mutant));
    }
    copies[rank] += wins[rank] - varied;
  }
}

package evovol.evolve;

import ec.EvolutionState;
import evovol.formula.kernel.Kernels;

/** ECJ's generational loop for one search, with what its parts share. It has one thread. */
final class SearchState extends SilentState {
  private static final long serialVersionUID = 1L;
  private static final String PIPE = "pop.subpop.0.species.pipe.source.";

  final transient SearchSettings settings;
  final transient TrainingSet data;
  final transient Kernels kernels;
  final transient Genome genome;
  final transient BestBySize bestBySize = new BestBySize();
  final transient TreeBuilder builder;
  final transient TreeCache trees;
  final transient Ranking ranking;
  final transient TournamentOdds odds;

  SearchState(SearchSettings settings, TrainingSet data, long seed, Kernels kernels) {
    super("search.params", seed);
    this.settings = settings;
    this.data = data;
    this.kernels = kernels;
    genome = new Genome(data.names(), settings);
    builder = new TreeBuilder(settings, genome, random[0]);
    trees = new TreeCache(settings);
    ranking = new Ranking(settings);
    odds = new TournamentOdds(settings);
    set("generations", settings.generations());
    set("pop.subpop.0.size", settings.population());
    set("breed.elite.0", settings.elites());
    set(PIPE + "0.prob", settings.crossover());
    set(PIPE + "1.prob", settings.mutation());
    set(PIPE + "2.prob", 1 - (settings.crossover() + settings.mutation()));
  }

  static SearchState of(EvolutionState state) {
    return (SearchState) state;
  }
}

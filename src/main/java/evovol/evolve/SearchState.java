package evovol.evolve;

import ec.EvolutionState;
import ec.simple.SimpleBreeder;
import ec.util.Parameter;
import evovol.formula.kernel.Kernels;

/** ECJ's generational loop for one search, with what its parts share. It has one thread. */
final class SearchState extends ConfiguredState {
  private static final long serialVersionUID = 1L;
  private static final String PIPE = "pop.subpop.0.species.pipe.source.";

  final transient SearchSettings settings;
  final transient TrainingSet data;
  final transient Objective objective;
  final transient Genome genome;
  final transient SearchProgress progress;
  final transient TreeBuilder builder;
  final transient Mutator mutator;
  final transient BulkCrossover crossover;
  final transient ColumnInterpreter interpreter;
  final transient LossCache losses;
  final transient Ranking ranking;

  /** The latest generation, and the one before it, whose arrays the next will take over. */
  transient Generation trees;

  private transient Generation previous;

  SearchState(SearchSettings settings, TrainingSet data, long seed, Kernels kernels) {
    this(settings, data, new ColumnError(data, settings.linearScaling(), kernels), seed, kernels);
  }

  SearchState(
      SearchSettings settings, TrainingSet data, Objective objective, long seed, Kernels kernels) {
    super("search.params", settings.ecj(), seed);
    this.settings = settings;
    this.data = data;
    this.objective = objective;
    genome = new Genome(data.names(), settings);
    builder = new TreeBuilder(settings, genome, random[0]);
    mutator = new Mutator(settings, builder, random[0]);
    crossover = new BulkCrossover(settings, seed);
    interpreter = new ColumnInterpreter(data, settings, genome, kernels);
    progress = new SearchProgress(genome);
    losses = new LossCache(settings.population());
    ranking = new Ranking(settings.population());
    trees = new Generation(settings.population());
    previous = new Generation(settings.population());
    if (!settings.ecj().onlyStatistics()) {
      parameters.set(new Parameter(P_BREEDER), SimpleBreeder.class.getName());
    }
    set("generations", settings.generations());
    set("pop.subpop.0.size", settings.population());
    set("breed.elite.0", settings.elites());
    set(PIPE + "0.prob", settings.crossover());
    set(PIPE + "1.prob", settings.mutation());
    set(PIPE + "2.prob", 1 - (settings.crossover() + settings.mutation()));
    setTournament(settings.tournament());
  }

  /** Makes {@link #trees} a new, empty generation. The old one stays good until the next call. */
  void startGeneration() {
    Generation emptied = previous;
    emptied.clear();
    previous = trees;
    trees = emptied;
  }

  /** Whether the latest generation is in {@link #trees} alone, and not yet in ECJ's population. */
  boolean bredInBulk() {
    return generation > 0 && settings.ecj().onlyStatistics();
  }

  SearchResult search() {
    runToEnd();
    return progress.result(settings, data, objective);
  }

  static SearchState of(EvolutionState state) {
    return (SearchState) state;
  }
}

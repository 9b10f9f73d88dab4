package evovol.evolve;

import ec.EvolutionState;
import ec.simple.SimpleBreeder;
import ec.util.Parameter;
import evovol.error.BadInputException;
import evovol.formula.kernel.Kernels;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** ECJ's generational loop for one search, with what its parts share. It has one thread. */
final class SearchState extends SilentState {
  private static final long serialVersionUID = 1L;
  private static final String PIPE = "pop.subpop.0.species.pipe.source.";

  /** ECJ's selections that take their size from our key, unless the user gives them another. */
  private static final List<String> TOURNAMENTS =
      List.of("tournament", "lexicographic-tournament", "proportional-tournament");

  final transient SearchSettings settings;
  final transient TrainingSet data;
  final transient Objective objective;
  final transient Genome genome;
  final transient BestBySize bestBySize;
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
    super("search.params", seed);
    this.settings = settings;
    this.data = data;
    this.objective = objective;
    genome = new Genome(data.names(), settings);
    builder = new TreeBuilder(settings, genome, random[0]);
    mutator = new Mutator(settings, builder, random[0]);
    crossover = new BulkCrossover(settings, seed);
    interpreter = new ColumnInterpreter(data, settings, genome, kernels);
    bestBySize = new BestBySize(genome);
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
    for (String tournament : TOURNAMENTS) {
      set("select." + tournament + ".size", settings.tournament());
    }
    settings.ecj().parameters().forEach((key, value) -> parameters.set(new Parameter(key), value));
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

  /** Runs every generation, and then adds any statistics to their files. */
  SearchResult search() {
    inEcj(() -> run(C_STARTED_FRESH));
    statistics()
        .forEach(
            (file, text) -> {
              if (!text.isEmpty()) {
                settings.ecj().append(file, text);
              }
            });
    return bestBySize.result(settings, data, objective);
  }

  /** Sets up each component and breeds once, to see that they work. */
  void rehearse() {
    inEcj(
        () -> {
          setup(this, null);
          population = initializer.initialPopulation(this, 0);
          evaluator.evaluatePopulation(this);
          population = breeder.breedPopulation(this);
          generation++;
          evaluator.evaluatePopulation(this);
        });
  }

  List<String> unreadKeys() {
    return ((CheckedDatabase) parameters).unread();
  }

  Map<Path, String> statistics() {
    return ((HeldOutput) output).texts();
  }

  /** With components of the user's choosing, a failure is bad input. With ours alone, a fault. */
  private void inEcj(Runnable work) {
    try {
      UserClasses.visibleTo(
          () -> {
            work.run();
            return this;
          });
    } catch (CancellationException | BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError | InternalError e) {
      if (settings.ecj().isEmpty()) {
        throw e;
      }
      throw settings.ecj().refusal(e);
    }
  }

  static SearchState of(EvolutionState state) {
    return (SearchState) state;
  }
}

package evovol.evolve;

import ec.EvolutionState;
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
  final transient Kernels kernels;
  final transient Genome genome;
  final transient BestBySize bestBySize = new BestBySize();
  final transient TreeBuilder builder;
  final transient TreeCache trees;
  final transient Ranking ranking;
  final transient TournamentOdds odds;

  SearchState(SearchSettings settings, TrainingSet data, long seed, Kernels kernels) {
    this(settings, data, new ColumnError(data, settings.linearScaling(), kernels), seed, kernels);
  }

  SearchState(
      SearchSettings settings, TrainingSet data, Objective objective, long seed, Kernels kernels) {
    super("search.params", seed);
    this.settings = settings;
    this.data = data;
    this.objective = objective;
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
    for (String tournament : TOURNAMENTS) {
      set("select." + tournament + ".size", settings.tournament());
    }
    settings.ecj().parameters().forEach((key, value) -> parameters.set(new Parameter(key), value));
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

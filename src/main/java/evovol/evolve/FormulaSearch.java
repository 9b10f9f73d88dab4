package evovol.evolve;

import ec.EvolutionState;
import ec.simple.SimpleBreeder;
import ec.util.Parameter;
import evovol.evolve.SearchSettings.Breeding;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Genetic programming: one search for a formula of the inputs that is close to the target. It is
 * ECJ's generational loop, with what its components share.
 */
public final class FormulaSearch extends ConfiguredState {
  private static final long serialVersionUID = 1L;
  private static final String PIPE = "pop.subpop.0.species.pipe.source.";

  /**
   * A loss in {@code float} can flatter a tree, so this many earlier bests of each size are kept.
   */
  private static final int HOLDERS_KEPT = 8;

  private static final double FLOAT_TOLERANCE = 1.001;

  /** A tree that was the best of its size when it was evaluated. */
  private record Holder(int[] genes, float loss) {}

  final transient SearchSettings settings;
  final transient Objective objective;
  final transient Genome genome;
  final transient TreeBuilder builder;
  final transient BulkCrossover crossover;
  final transient ColumnInterpreter interpreter;
  final transient LossCache losses;
  final transient Ranking ranking;
  final transient List<Double> convergence = new ArrayList<>();

  /** The latest generation, and the one before it, whose arrays the next will take over. */
  transient Generation trees;

  private transient Generation previous;

  private final transient TrainingSet data;
  private final transient SizeArchive<Holder> holders =
      new SizeArchive<>(Holder::loss, HOLDERS_KEPT, 0);
  private final float[] leastLoss = new float[SearchSettings.LARGEST_SIZE + 1];
  private long evaluated;

  FormulaSearch(
      SearchSettings settings, TrainingSet data, Objective objective, long seed, Kernels kernels) {
    super("search.params", settings.ecj(), seed);
    this.settings = settings;
    this.data = data;
    this.objective = objective;
    genome = new Genome(data.names(), settings.trees());
    builder = new TreeBuilder(settings.trees(), genome, random[0]);
    crossover = new BulkCrossover(settings, seed);
    interpreter = new ColumnInterpreter(data, settings, genome, kernels);
    Arrays.fill(leastLoss, Float.POSITIVE_INFINITY);
    losses = new LossCache(settings.population());
    ranking = new Ranking(settings.population());
    trees = new Generation(settings.population());
    previous = new Generation(settings.population());
    if (!settings.ecj().onlyStatistics()) {
      parameters.set(new Parameter(P_BREEDER), SimpleBreeder.class.getName());
    }
    Breeding breeding = settings.breeding();
    set("generations", settings.generations());
    set("pop.subpop.0.size", settings.population());
    set("breed.elite.0", breeding.elites());
    set(PIPE + "0.prob", breeding.crossover());
    set(PIPE + "1.prob", breeding.mutation());
    set(PIPE + "2.prob", 1 - (breeding.crossover() + breeding.mutation()));
    setTournament(breeding.tournament());
  }

  /**
   * One run, on the calling thread. The same arguments give the same bits on any machine.
   *
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
   * @throws evovol.error.BadInputException if a seed formula breaks a limit or names no input, or a
   *     component that the user named to ECJ fails
   */
  public static SearchResult run(
      SearchSettings settings, TrainingSet data, Objective objective, long seed) {
    return new FormulaSearch(settings, data, objective, seed, Kernels.best()).search();
  }

  /** Takes note of a tree that has just been evaluated. */
  void note(int[] genes, int size, float loss) {
    evaluated++;
    if (loss < leastLoss[size]) {
      leastLoss[size] = loss;
      holders.add(new Holder(Arrays.copyOf(genes, size), loss), size);
    }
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
    List<Candidate> front = front();
    if (front.isEmpty()) {
      Expression mean = Expression.constant(data.mean(data.target()));
      front.add(new Candidate(mean, mean, data.rmse(data.evaluate(mean))));
    }
    Candidate best =
        front.stream()
            .min(Comparator.comparingDouble(c -> settings.loss(c.rmse(), c.size())))
            .orElseThrow();
    long bred = (long) settings.population() * convergence.size();
    return new SearchResult(best, front, convergence, bred, evaluated);
  }

  /** Scores again, in {@code double}, each record holder that may beat all the smaller trees. */
  private List<Candidate> front() {
    List<Candidate> front = new ArrayList<>();
    double toBeat = Double.POSITIVE_INFINITY;
    for (List<Holder> ofOneSize : holders.bySize()) {
      Candidate winner = null;
      for (Holder tree : ofOneSize) {
        double promised = tree.loss() / settings.loss(1, tree.genes().length);
        if (promised >= toBeat) {
          break;
        }
        Interrupts.check();
        Expression expression = genome.decode(tree.genes());
        Candidate scored = objective.score(expression);
        if (scored.rmse() < toBeat) {
          winner = scored;
          toBeat = scored.rmse();
        }
        if (scored.rmse() <= promised * FLOAT_TOLERANCE) {
          break;
        }
      }
      if (winner != null) {
        front.add(winner);
      }
    }
    return front;
  }

  static FormulaSearch of(EvolutionState state) {
    return (FormulaSearch) state;
  }
}

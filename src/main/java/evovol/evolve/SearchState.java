package evovol.evolve;

import ec.EvolutionState;
import ec.simple.SimpleEvolutionState;
import ec.util.MersenneTwisterFast;
import ec.util.Output;
import ec.util.Parameter;
import ec.util.ParameterDatabase;
import evovol.formula.kernel.Kernels;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;

/** ECJ's generational loop for one search, with what its parts share. It has one thread. */
final class SearchState extends SimpleEvolutionState {
  private static final long serialVersionUID = 1L;
  private static final String PIPE = "pop.subpop.0.species.pipe.source.";

  final transient SearchSettings settings;
  final transient TrainingSet data;
  final transient Kernels kernels;
  final transient TreeBuilder builder;
  final transient TreeCache trees;

  /** The loss of each individual of the current generation. */
  final float[] losses;

  SearchState(SearchSettings settings, TrainingSet data, long seed, Kernels kernels) {
    this.settings = settings;
    this.data = data;
    this.kernels = kernels;
    random =
        new MersenneTwisterFast[] {
          new MersenneTwisterFast(new int[] {(int) seed, (int) (seed >>> Integer.SIZE)})
        };
    builder = new TreeBuilder(settings, data.names().size(), random[0]);
    trees = new TreeCache(settings);
    losses = new float[settings.population()];
    parameters = parameters(settings);
    output = new Output(false);
    output.setThrowsErrors(true);
    breedthreads = 1;
    evalthreads = 1;
  }

  static SearchState of(EvolutionState state) {
    return (SearchState) state;
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The search was interrupted");
    }
  }

  Records records() {
    return (Records) statistics;
  }

  /** A number from 0 to bound − 1, by multiplication: ECJ's own method divides, which is slow. */
  static int below(int bound, MersenneTwisterFast random) {
    return (int) ((Integer.toUnsignedLong(random.nextInt()) * bound) >>> Integer.SIZE);
  }

  private static ParameterDatabase parameters(SearchSettings settings) {
    ParameterDatabase parameters;
    try (InputStream wiring = SearchState.class.getResourceAsStream("search.params")) {
      parameters = new ParameterDatabase(wiring);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    set(parameters, "generations", settings.generations());
    set(parameters, "pop.subpop.0.size", settings.population());
    set(parameters, "breed.elite.0", settings.elites());
    set(parameters, "select.tournament.size", settings.tournament());
    set(parameters, PIPE + "0.prob", settings.crossover());
    set(parameters, PIPE + "1.prob", settings.mutation());
    set(parameters, PIPE + "2.prob", 1 - (settings.crossover() + settings.mutation()));
    return parameters;
  }

  private static void set(ParameterDatabase parameters, String key, Number value) {
    parameters.set(new Parameter(key), value.toString());
  }
}

package evovol.evolve;

import ec.simple.SimpleEvolutionState;
import ec.util.MersenneTwisterFast;
import ec.util.Output;
import ec.util.Parameter;
import ec.util.ParameterDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;

/** An ECJ state with one thread and its own parameters, which neither prints nor exits. */
public abstract class SilentState extends SimpleEvolutionState {
  private static final long serialVersionUID = 1L;

  /** The wiring is a resource of ECJ parameters, beside the subclass. */
  protected SilentState(String wiring, long seed) {
    try (InputStream stream = getClass().getResourceAsStream(wiring)) {
      parameters = new ParameterDatabase(stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    random =
        new MersenneTwisterFast[] {
          new MersenneTwisterFast(new int[] {(int) seed, (int) (seed >>> Integer.SIZE)})
        };
    output = new Output(false);
    output.setThrowsErrors(true);
    breedthreads = 1;
    evalthreads = 1;
  }

  /**
   * Does work that makes ECJ load classes by name. ECJ asks the thread's context loader, which need
   * not know evovol in a notebook or an application server.
   */
  public static <T> T withOwnClasses(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader callers = thread.getContextClassLoader();
    thread.setContextClassLoader(SilentState.class.getClassLoader());
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(callers);
    }
  }

  public final void set(String key, Number value) {
    parameters.set(new Parameter(key), value.toString());
  }
}

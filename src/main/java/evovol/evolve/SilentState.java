package evovol.evolve;

import ec.simple.SimpleEvolutionState;
import ec.util.MersenneTwisterFast;
import ec.util.Parameter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** An ECJ state with one thread and its own parameters, which neither prints nor exits. */
public abstract class SilentState extends SimpleEvolutionState {
  private static final long serialVersionUID = 1L;

  /** The wiring is a resource of ECJ parameters, beside the subclass. */
  protected SilentState(String wiring, long seed) {
    try (InputStream stream = getClass().getResourceAsStream(wiring)) {
      parameters = new CheckedDatabase(stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    random =
        new MersenneTwisterFast[] {
          new MersenneTwisterFast(new int[] {(int) seed, (int) (seed >>> Integer.SIZE)})
        };
    output = new HeldOutput();
    breedthreads = 1;
    evalthreads = 1;
  }

  public final void set(String key, Number value) {
    parameters.set(new Parameter(key), value.toString());
  }
}

package evovol.evolve;

import ec.simple.SimpleEvolutionState;
import ec.util.MersenneTwisterFast;
import ec.util.Parameter;
import evovol.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * ECJ's generational loop, with any components and statistics that the user names under "ecj.". It
 * has one thread and its own parameters, and neither prints nor exits.
 */
public abstract class ConfiguredState extends SimpleEvolutionState {
  private static final long serialVersionUID = 1L;

  /** ECJ's selections that take their size from our key, unless the user gives them another. */
  private static final List<String> TOURNAMENTS =
      List.of("tournament", "lexicographic-tournament", "proportional-tournament");

  private final transient EcjSettings ecj;

  /** The wiring is a resource of ECJ parameters, beside the subclass. */
  protected ConfiguredState(String wiring, EcjSettings ecj, long seed) {
    this.ecj = ecj;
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

  protected final void set(String key, Number value) {
    parameters.set(new Parameter(key), value.toString());
  }

  protected final void setTournament(int size) {
    TOURNAMENTS.forEach(tournament -> set("select." + tournament + ".size", size));
  }

  /** Runs every generation, and then adds any statistics to their files. */
  public final void runToEnd() {
    inEcj(() -> run(C_STARTED_FRESH));
    statistics().forEach(ecj::append);
  }

  /** Sets up each component and breeds once, to see that they work. */
  final void rehearse() {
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

  final List<String> unreadKeys() {
    return ((CheckedDatabase) parameters).unread();
  }

  final Map<Path, String> statistics() {
    return ((HeldOutput) output).texts();
  }

  /** With components of the user's choosing, a failure is bad input. With ours alone, a fault. */
  protected final void inEcj(Runnable work) {
    ecj.parameters().forEach((key, value) -> parameters.set(new Parameter(key), value));
    try {
      UserClasses.visibleTo(work);
    } catch (CancellationException | BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError | InternalError e) {
      if (ecj.isEmpty()) {
        throw e;
      }
      throw ecj.refusal(e);
    }
  }
}

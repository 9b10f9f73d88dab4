package evovol.api;

import evovol.config.ExperimentFile;
import evovol.config.Sweep;
import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.experiment.Experiments;
import evovol.file.Overwrites;
import evovol.publish.Publication;
import evovol.study.StudyRow;
import java.nio.file.Path;
import java.util.List;

/**
 * An experiment for each combination of some keys' values, as {@code evovol run} makes them of a
 * file with sweep keys. An instance is immutable.
 *
 * <pre>{@code
 * Path file = Path.of("prices.csv");
 * for (var row : VolatilityStudy.of(file, "models=har,garch", "sweep.horizon=1,5,22").run()) {
 *   System.out.println(row.values().get("horizon") + " " + row.model() + " " + row.ratio());
 * }
 * }</pre>
 */
public final class VolatilityStudy {
  private final Sweep sweep;
  private final int threads;

  private VolatilityStudy(Sweep sweep, int threads) {
    this.sweep = sweep;
    this.threads = threads;
  }

  /**
   * A study that will use every core. It may have many markets.
   *
   * @param file a parameter file, or a daily table to run with the defaults
   * @param settings each as {@code key=value}, outranking the file
   * @throws IllegalArgumentException if no key is swept, or that names every fault of every cell
   */
  public static VolatilityStudy of(Path file, String... settings) {
    Sweep sweep = Sweep.of(ExperimentFile.parameters(file, List.of(settings)));
    if (!sweep.isStudy()) {
      throw new BadInputException(
          "A study needs a sweep key, such as sweep.horizon = 1, 5, 22. Add one, or use VolatilityExperiment.");
    }
    return new VolatilityStudy(sweep, Runtime.getRuntime().availableProcessors());
  }

  /** The same on so many threads, which changes no figure. */
  public VolatilityStudy onThreads(int count) {
    return new VolatilityStudy(sweep, VolatilityExperiment.checkedThreads(count));
  }

  /**
   * Runs it, and writes nothing. Of many markets, one whose data are bad has no rows.
   *
   * @throws IllegalArgumentException if a cell has no sound market, before any long work
   */
  public List<StudyRow> run() {
    return run(new Publication(new Experiments(sweep)));
  }

  /**
   * Runs it and writes the command's outputs to a folder, carrying on from any work found there.
   *
   * @throws IllegalArgumentException as {@link VolatilityExperiment#run(Path)} does
   * @throws java.io.UncheckedIOException if a file cannot be written
   */
  public List<StudyRow> run(Path folder) {
    return run(
        new Publication(new Experiments(sweep), folder, new Overwrites(sweep.inputs(), false)));
  }

  private List<StudyRow> run(Publication publication) {
    try (publication;
        Execution execution = Execution.onThreads(threads)) {
      return publication.runStudy(execution).rows();
    }
  }
}

package evovol.api;

import evovol.config.ExperimentConfig;
import evovol.config.ExperimentFile;
import evovol.config.Sweep;
import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.experiment.Experiments;
import evovol.file.Overwrites;
import evovol.publish.Publication;
import java.nio.file.Path;
import java.util.List;

/**
 * An out-of-sample comparison of models on one market, as {@code evovol run} makes it. An instance
 * is immutable.
 *
 * <pre>{@code
 * ExperimentResult result = VolatilityExperiment.of(Path.of("prices.csv"), "models=har,gp").run();
 * System.out.println(result.loss("gp", "rmse") / result.loss("har", "rmse"));
 * }</pre>
 */
public final class VolatilityExperiment {
  private final ExperimentConfig experiment;
  private final int threads;

  private VolatilityExperiment(ExperimentConfig experiment, int threads) {
    this.experiment = experiment;
    this.threads = threads;
  }

  /**
   * An experiment that will use every core.
   *
   * @param file a parameter file, or a daily table to run with the defaults
   * @param settings each as {@code key=value}, outranking the file
   * @throws IllegalArgumentException that names every unknown key and bad value
   */
  public static VolatilityExperiment of(Path file, String... settings) {
    ExperimentConfig experiment =
        ExperimentConfig.of(ExperimentFile.parameters(file, List.of(settings)));
    if (experiment.data().manyMarkets()) {
      throw new BadInputException(file + " names many markets. Make one experiment for each.");
    }
    return new VolatilityExperiment(experiment, Runtime.getRuntime().availableProcessors());
  }

  /** The same on so many threads, which changes no figure. */
  public VolatilityExperiment onThreads(int count) {
    return new VolatilityExperiment(experiment, checkedThreads(count));
  }

  static int checkedThreads(int count) {
    if (count < 1) {
      throw new BadInputException("The threads are " + count + ", but must be at least 1.");
    }
    return count;
  }

  /**
   * Runs it, and writes nothing.
   *
   * @throws IllegalArgumentException if the data are bad, before any long work
   */
  public ExperimentResult run() {
    return run(new Publication(oneMarket()));
  }

  /**
   * Runs it and writes the command's outputs to a folder, carrying on from any work found there.
   *
   * @throws IllegalArgumentException if the data are bad, another run holds the folder, or an
   *     output would replace an input or a file that evovol did not write
   * @throws java.io.UncheckedIOException if a file cannot be written
   */
  public ExperimentResult run(Path folder) {
    Overwrites overwrites = new Overwrites(experiment.keys().inputs(), false);
    return run(new Publication(oneMarket(), folder, overwrites));
  }

  private Experiments oneMarket() {
    if (experiment.portfolio().isPresent()) {
      throw experiment.fault(
          "portfolio.file", "the library runs one market. Use the command evovol run.");
    }
    Experiments one = new Experiments(Sweep.of(experiment));
    if (one.markets().size() > 1) {
      throw new BadInputException(
          "The data hold the markets %s. Make one experiment for each, from its own rows or columns."
              .formatted(String.join(", ", one.markets())));
    }
    return one;
  }

  private ExperimentResult run(Publication publication) {
    try (publication;
        Execution execution = Execution.onThreads(threads)) {
      return new ExperimentResult(publication.run(execution).single());
    }
  }
}

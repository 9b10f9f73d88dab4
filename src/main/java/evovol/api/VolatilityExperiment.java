package evovol.api;

import evovol.config.ExperimentConfig;
import evovol.config.ExperimentFile;
import evovol.error.BadInputException;
import evovol.experiment.Experiment;
import evovol.file.Overwrites;
import evovol.params.Parameters;
import evovol.report.Report;
import evovol.result.RunOutput;
import evovol.store.OutputFolder;
import evovol.walk.Progress;
import evovol.walk.Runner;
import evovol.walk.ThreadRunner;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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
  private final List<Path> inputs;
  private final int threads;

  private VolatilityExperiment(ExperimentConfig experiment, List<Path> inputs, int threads) {
    this.inputs = inputs;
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
    Parameters parameters = ExperimentFile.parameters(file, List.of(settings));
    ExperimentConfig experiment = ExperimentConfig.of(parameters);
    if (experiment.data().manyMarkets()) {
      throw new BadInputException(file + " names many markets. Make one experiment for each.");
    }
    return new VolatilityExperiment(
        experiment, parameters.inputs(), Runtime.getRuntime().availableProcessors());
  }

  /** The same on so many threads, which changes no figure. */
  public VolatilityExperiment onThreads(int count) {
    if (count < 1) {
      throw new BadInputException("The threads are " + count + ", but must be at least 1.");
    }
    return new VolatilityExperiment(experiment, inputs, count);
  }

  /**
   * Runs it, and writes nothing.
   *
   * @throws IllegalArgumentException if the data are bad, before any long work
   */
  public ExperimentResult run() {
    return new ExperimentResult(findings(oneMarket(), Optional.empty()));
  }

  /**
   * Runs it and writes the command's outputs to a folder, carrying on from any work found there.
   *
   * @throws IllegalArgumentException if the data are bad, another run holds the folder, or an
   *     output would replace an input or a file that evovol did not write
   * @throws java.io.UncheckedIOException if a file cannot be written
   */
  public ExperimentResult run(Path folder) {
    Experiment study = oneMarket();
    try (OutputFolder out = OutputFolder.open(folder, new Overwrites(inputs, false))) {
      RunOutput findings = findings(study, Optional.of(out.journal()));
      out.write(findings, Report.of(findings, Optional.empty()).html());
      return new ExperimentResult(findings);
    }
  }

  private Experiment oneMarket() {
    if (experiment.portfolio().isPresent()) {
      throw experiment.fault(
          "portfolio.file", "the library runs one market. Use the command evovol run.");
    }
    Experiment study = new Experiment(experiment);
    if (study.manyMarkets()) {
      throw new BadInputException(
          "The data hold the markets %s. Make one experiment for each, from its own rows or columns."
              .formatted(String.join(", ", study.markets())));
    }
    return study;
  }

  private RunOutput findings(Experiment study, Optional<Path> journal) {
    try (Runner runner = new ThreadRunner(threads)) {
      return study.run(runner, journal, Progress.NONE);
    }
  }
}

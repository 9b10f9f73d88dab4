package evovol.cli;

import evovol.error.BadInputException;
import evovol.experiment.ExperimentConfig;
import evovol.params.Parameters;
import evovol.walk.ThreadRunner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that take an experiment have in common. */
final class ExperimentOptions {
  private static final int MOST_THREADS = 4096;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @CommandLine.Parameters(
      paramLabel = "X",
      description = "A parameter file, or a daily table to run with the defaults.")
  Path file;

  @Option(
      names = "-p",
      paramLabel = "KEY=VALUE",
      description = "Set a parameter. See evovol models.")
  List<String> overrides = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  Parameters parameters() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads is %s, but must be from 1 to %s.".formatted(threads, MOST_THREADS));
    }
    return ExperimentConfig.parameters(file, overrides);
  }

  ExperimentConfig experiment() {
    ExperimentConfig experiment = ExperimentConfig.of(parameters());
    warn(
        experiment.unlistedModels().stream()
            .map(name -> "model." + name + " has settings, but is not among the models.")
            .toList());
    return experiment;
  }

  ThreadRunner runner() {
    return new ThreadRunner(threads);
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  ProgressBar progress() {
    return new ProgressBar(err(), Boolean.getBoolean("evovol.terminal"), System::nanoTime);
  }

  void warn(List<String> warnings) {
    warnings.forEach(warning -> err().println("Warning: " + warning));
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }
}

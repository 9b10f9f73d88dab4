package evovol.cli;

import evovol.execute.Execution;
import evovol.execute.Runner;
import evovol.execute.ThreadRunner;
import java.time.Duration;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flag of every command that runs tasks, and the bar that shows their progress. */
final class ThreadsOption {
  private static final int MOST_THREADS = 4096;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  private int count = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--threads",
      paramLabel = "COUNT",
      description = "How many threads to use. Default: one for each core.")
  void setCount(int stated) {
    if (stated < 1 || stated > MOST_THREADS) {
      String fault = "--threads is %s, but must be from 1 to %s.".formatted(stated, MOST_THREADS);
      throw new ParameterException(spec.commandLine(), fault);
    }
    count = stated;
  }

  Runner runner() {
    return new ThreadRunner(count);
  }

  ProgressBar progress() {
    boolean terminal = Terminal.present();
    return new ProgressBar(
        spec.commandLine().getErr(), terminal, Duration.ofMillis(terminal ? 200 : 2000));
  }

  Execution execution() {
    return new Execution(runner(), progress());
  }
}

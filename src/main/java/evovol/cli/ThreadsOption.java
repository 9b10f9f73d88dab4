package evovol.cli;

import evovol.execute.Execution;
import evovol.execute.Runner;
import evovol.execute.ThreadRunner;
import java.io.Console;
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
    // Java cannot tell whether standard error is a terminal, so the launcher says. One that cannot
    // tell either, as on Windows, leaves it to Java's console.
    String said = System.getProperty("evovol.terminal", "false");
    boolean terminal = said.equals("console") ? hasConsole() : Boolean.parseBoolean(said);
    return new ProgressBar(
        spec.commandLine().getErr(), terminal, Duration.ofMillis(terminal ? 200 : 2000));
  }

  /** Java 22 to 24 give a console even for redirected streams, and add a method to ask. */
  @SuppressWarnings("SystemConsoleNull") // Before Java 22 and after 24, null is the only sign.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }

  Execution execution() {
    return new Execution(runner(), progress());
  }
}

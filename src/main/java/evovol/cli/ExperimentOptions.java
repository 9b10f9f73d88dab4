package evovol.cli;

import evovol.config.ExperimentConfig;
import evovol.config.ExperimentFile;
import evovol.config.Sweep;
import evovol.error.BadInputException;
import evovol.execute.ThreadRunner;
import evovol.params.CommaList;
import evovol.params.Parameters;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A daily table of prices or variances, or a parameter file. Several tables, or a pattern with * or ?, are one market each.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "-p",
      paramLabel = "KEY=VALUE",
      completionCandidates = CompletionCommand.GeneralKeys.class,
      description = "Set a parameter. evovol models lists them all.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "COUNT",
      description = "How many threads to use. Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  private @Nullable Parameters parameters;
  private @Nullable PrintWriter progressTo;

  /** Takes these settings in place of the files', and shows progress on a stream of its own. */
  void use(Parameters parameters, PrintWriter progressTo) {
    requireThreads();
    this.parameters = parameters;
    this.progressTo = progressTo;
  }

  private void requireThreads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads is %s, but must be from 1 to %s.".formatted(threads, MOST_THREADS));
    }
  }

  Parameters parameters() {
    if (parameters == null) {
      parameters = parameters(List.of());
    }
    return parameters;
  }

  /** Every file that the parameters came from or name, once a configuration is made of them. */
  List<Path> inputs() {
    List<Path> inputs = new ArrayList<>(parameters().inputs());
    files.stream().filter(file -> !isPattern(file)).map(Path::of).forEach(inputs::add);
    return inputs;
  }

  /** The user's settings, and some more. */
  Parameters parameters(List<String> more) {
    List<String> settings = Stream.concat(overrides.stream(), more.stream()).toList();
    requireThreads();
    if (!manyFiles()) {
      return ExperimentFile.parameters(file(), settings);
    }
    for (String file : files) {
      if (file.toLowerCase(Locale.ROOT).endsWith(".params")) {
        throw new BadInputException(
            "%s names a parameter file, which must be the only file given. Name its data with -p data.file=..."
                .formatted(file));
      }
      if (isMissing(file)) {
        throw new BadInputException(file + " is not a file. Name a daily table for each market.");
      }
    }
    List<String> assignments = new ArrayList<>();
    assignments.add("data.file=" + CommaList.print(files.stream().distinct().toList()));
    assignments.addAll(settings);
    return Parameters.of(assignments);
  }

  /** The one file of a command that cannot take several. */
  Path file() {
    if (manyFiles()) {
      throw new BadInputException(
          "This takes one file, but was given %s. Name one.".formatted(String.join(", ", files)));
    }
    return Path.of(files.get(0));
  }

  /** The experiment's name: that of its file, or of the folder that holds all its files. */
  String name() {
    if (!manyFiles()) {
      return ExperimentFile.name(file());
    }
    List<Path> folders =
        files.stream()
            .map(file -> Path.of(file.replaceAll("[*?]", "_")).toAbsolutePath().normalize())
            .map(file -> file.resolveSibling(""))
            .distinct()
            .toList();
    Path shared = folders.size() == 1 ? folders.get(0).getFileName() : null;
    return shared == null ? "markets" : shared.toString();
  }

  /** Drops the files that are not there, if any other is, and gives their paths. */
  List<Path> setAsideMissing() {
    if (files.stream().allMatch(ExperimentOptions::isMissing)
        || files.stream().anyMatch(file -> file.toLowerCase(Locale.ROOT).endsWith(".params"))) {
      return List.of();
    }
    List<String> missing = files.stream().filter(ExperimentOptions::isMissing).toList();
    files.removeAll(missing);
    return missing.stream().map(Path::of).toList();
  }

  private static boolean isMissing(String file) {
    return !isPattern(file) && (!Files.exists(Path.of(file)) || Files.isDirectory(Path.of(file)));
  }

  private boolean manyFiles() {
    return files.size() > 1 || isPattern(files.get(0));
  }

  /** A pattern arrives whole when it is quoted, and from shells that expand none. */
  static boolean isPattern(String file) {
    return (file.contains("*") || file.contains("?")) && !new File(file).exists();
  }

  ExperimentConfig experiment() {
    ExperimentConfig experiment = ExperimentConfig.of(parameters());
    warnOfUnlisted(Sweep.of(experiment));
    return experiment;
  }

  /** The experiment, or the cells of a study. */
  Sweep sweep() {
    Sweep sweep = Sweep.of(parameters());
    warnOfUnlisted(sweep);
    return sweep;
  }

  private void warnOfUnlisted(Sweep sweep) {
    List<String> unlisted = new ArrayList<>(sweep.cells().get(0).config().unlistedModels());
    sweep.cells().forEach(cell -> unlisted.retainAll(cell.config().unlistedModels()));
    warn(
        unlisted.stream()
            .map(name -> "model." + name + " has settings, but is not among the models.")
            .toList());
  }

  ThreadRunner runner() {
    return new ThreadRunner(threads);
  }

  ProgressBar progress() {
    boolean terminal = Terminal.present();
    return new ProgressBar(
        progressTo == null ? err() : progressTo,
        terminal,
        Duration.ofMillis(terminal ? 200 : 2000));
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

package evovol.cli;

import evovol.config.DataConfig;
import evovol.config.ExperimentFile;
import evovol.error.BadInputException;
import evovol.params.Parameters;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The files and settings of a command that takes an experiment. */
final class ExperimentOptions {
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

  Parameters parameters() {
    return parameters(List.of());
  }

  /** The user's settings, and some more. */
  Parameters parameters(List<String> more) {
    List<String> settings = Stream.concat(overrides.stream(), more.stream()).toList();
    if (!manyFiles()) {
      return ExperimentFile.parameters(Path.of(files.get(0)), settings);
    }
    for (String file : files) {
      if (isParameterFile(file)) {
        throw new BadInputException(
            "%s names a parameter file, which must be the only file given. Name its data with -p data.file=..."
                .formatted(file));
      }
      if (isMissing(file)) {
        throw new BadInputException(file + " is not a file. Name a daily table for each market.");
      }
    }
    return ExperimentFile.ofTables(files.stream().distinct().toList(), settings);
  }

  /** The files that the settings name, and those given here even if a setting outranks them. */
  List<Path> inputs(List<Path> named) {
    Stream<Path> given = files.stream().filter(file -> !isPattern(file)).map(Path::of);
    return Stream.concat(named.stream(), given).toList();
  }

  /** The experiment's name: that of its file, or of the folder that holds all its files. */
  String name() {
    if (!manyFiles()) {
      return DataConfig.stem(Path.of(files.get(0)));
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
        || files.stream().anyMatch(ExperimentOptions::isParameterFile)) {
      return List.of();
    }
    List<String> missing = files.stream().filter(ExperimentOptions::isMissing).toList();
    files.removeAll(missing);
    return missing.stream().map(Path::of).toList();
  }

  private static boolean isParameterFile(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".params");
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
}

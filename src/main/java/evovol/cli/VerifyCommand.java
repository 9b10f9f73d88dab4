package evovol.cli;

import evovol.error.BadInputException;
import evovol.file.WholeFile;
import evovol.params.Parameters;
import evovol.store.Json;
import evovol.store.OutputFile;
import evovol.verify.Agreement;
import evovol.verify.DataFolders;
import evovol.verify.Verification;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    footer = {
      "  evovol verify results/quickstart/result.json --data data",
      "  evovol verify paper/result.json --data prices --data events"
    },
    sortOptions = false,
    description = "Run a published result again, and say what differs.")
final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @CommandLine.Parameters(
      paramLabel = "RESULT",
      description = "The result.json of a run, a study or a comparison, or its folder.")
  Path result;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = ".",
      description = "A folder that holds its inputs, at any depth. Default: the working directory.")
  List<Path> data = new ArrayList<>();

  @Option(
      names = "--allow-classes",
      description = "Let the result's ECJ keys load any class in CLASSPATH.")
  boolean allowClasses;

  @Option(
      names = "--threads",
      paramLabel = "COUNT",
      description = "How many threads to use. Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Integer call() {
    Path file = Files.isDirectory(result) ? OutputFile.RESULT.in(result) : result;
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + " is not a file. Name a result.json that evovol wrote.");
    }
    DataFolders folders = new DataFolders(data, warning -> err().println("Warning: " + warning));
    Agreement agreement;
    try (Scratch scratch = new Scratch(file)) {
      agreement = new Verification(file, folders, allowClasses, scratch).agreement();
    }
    spec.commandLine().getOut().print(json ? Json.text(agreement) : agreement.text());
    return agreement.agrees() ? 0 : ExitStatus.FAILURE;
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /**
   * Runs the commands themselves into one temporary folder, whose journal lets the cells of a study
   * share their fits.
   */
  private final class Scratch implements Verification.Rerun, AutoCloseable {
    private final Path file;
    private final Path folder;

    Scratch(Path file) {
      this.file = file;
      try {
        this.folder = Files.createTempDirectory("evovol-verify");
      } catch (IOException e) {
        throw WholeFile.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
      }
    }

    @Override
    public Path run(Parameters parameters) {
      RunCommand command = new RunCommand();
      parse(command, List.of("--threads=" + threads), List.of(file));
      command.options.use(parameters, err());
      command.call();
      return folder;
    }

    @Override
    public Path compare(List<Path> files, Map<String, String> options) {
      CompareCommand command = new CompareCommand();
      List<String> args = new ArrayList<>();
      options.forEach((name, value) -> args.add(name + "=" + value));
      parse(command, args, files);
      command.call();
      return folder;
    }

    /** picocli refuses a second --out, so the recorded options cannot name another. */
    private void parse(Object command, List<String> options, List<Path> files) {
      List<String> args = new ArrayList<>(List.of("--out=" + folder));
      args.addAll(options);
      args.add("--");
      files.forEach(own -> args.add(own.toString()));
      PrintWriter unseen = new PrintWriter(Writer.nullWriter());
      try {
        new CommandLine(command)
            .setOut(unseen)
            .setErr(unseen)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .parseArgs(args.toArray(String[]::new));
      } catch (CommandLine.ParameterException e) {
        throw new BadInputException("%s cannot be run again. %s".formatted(file, e.getMessage()));
      }
    }

    @Override
    public void close() {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}

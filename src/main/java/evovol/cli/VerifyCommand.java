package evovol.cli;

import evovol.config.ExperimentConfig;
import evovol.config.Sweep;
import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.experiment.Experiments;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.params.Parameters;
import evovol.publish.Publication;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    footer = {
      "  evovol verify results/quickstart/result.json --data data",
      "  evovol verify paper/result.json --data prices --data events"
    },
    description = "Run a published result again, and say what differs.")
final class VerifyCommand implements Callable<Integer> {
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

  @Mixin ThreadsOption threads;
  @Mixin Printer printer;

  @Override
  public Integer call() {
    Path file = Files.isDirectory(result) ? OutputFile.RESULT.in(result) : result;
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + " is not a file. Name a result.json that evovol wrote.");
    }
    DataFolders folders = new DataFolders(data, printer::warn);
    Agreement agreement;
    try (Scratch scratch = new Scratch(file)) {
      agreement = new Verification(file, folders, allowClasses, scratch).agreement();
    }
    printer.print(agreement, agreement::text);
    return agreement.agrees() ? 0 : ExitStatus.FAILURE;
  }

  /** Runs into one temporary folder, whose journal lets the cells of a study share their fits. */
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
      Experiments experiments = new Experiments(Sweep.of(ExperimentConfig.of(parameters)));
      Overwrites overwrites = new Overwrites(parameters.inputs(), false);
      try (Publication publication = new Publication(experiments, folder, overwrites);
          Execution execution = threads.execution()) {
        publication.run(execution);
      }
      return folder;
    }

    /** picocli refuses a second --out, so the recorded options cannot name another. */
    @Override
    public Path compare(List<Path> files, Map<String, String> options) {
      CompareCommand command = new CompareCommand();
      List<String> args = new ArrayList<>(List.of("--out=" + folder));
      options.forEach((name, value) -> args.add(name + "=" + value));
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
      command.call();
      return folder;
    }

    @Override
    public void close() {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}

package evovol.cli;

import evovol.file.Overwrites;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag of every command that writes into a folder. */
final class ForceOption {
  @Option(
      names = "--force",
      description =
          "Replace files of your own that have the names of outputs. Inputs are never replaced.")
  boolean force;

  Overwrites protecting(List<Path> inputs) {
    return new Overwrites(inputs, force);
  }
}

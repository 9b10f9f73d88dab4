package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.error.BadInputException;
import evovol.file.FolderNames;
import evovol.params.Attachment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A folder that holds a saved model for each market, in a file named after it. */
public record SavedFolder(Path folder) {
  private static final String ENDING = ".json";

  /** The file of each of these markets. */
  public Map<String, Path> files(List<String> markets) {
    Map<String, Path> files = new LinkedHashMap<>();
    FolderNames.of(markets)
        .forEach((market, name) -> files.put(market, folder.resolve(name + ENDING)));
    return files;
  }

  /** One of the models. Those of one call agree on how the data are read. */
  Path first() {
    try (Stream<Path> listed = Files.list(folder)) {
      return listed
          .filter(file -> file.toString().endsWith(ENDING))
          .min(Comparator.naturalOrder())
          .orElseThrow(
              () ->
                  new BadInputException(
                      folder + " holds no saved model. Write them with evovol fit --save."));
    } catch (IOException e) {
      throw new BadInputException("%s cannot be read: %s".formatted(folder, e.getMessage()));
    }
  }

  /** An experiment with the model in one of the files in place of its own. */
  static ExperimentConfig restore(Path file, ExperimentConfig shared) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "There is no saved model %s. Write it with evovol fit --save.".formatted(file));
    }
    return shared.with(Saving.spec(Attachment.read(file)));
  }
}

package evovol.params;

import evovol.error.BadInputException;
import evovol.file.InputFile;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A file that a setting names, held whole. It goes to a cluster with the model that needs it, and
 * its hash keeps a journal from mistaking it for another of the same name.
 *
 * @param name without its folder
 */
public record Attachment(String name, byte[] content) implements Serializable {
  private static final long MOST_BYTES = 100_000_000;

  public static Attachment read(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file + " is not a file of at most 100 MB. Check the path.");
      }
      return new Attachment(String.valueOf(file.getFileName()), Files.readAllBytes(file));
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read. Check its permissions.");
    }
  }

  public InputFile described() {
    return new InputFile(name, DigestUtils.sha256Hex(content));
  }
}

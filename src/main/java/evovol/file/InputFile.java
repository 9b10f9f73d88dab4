package evovol.file;

import evovol.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/** A file that was read: its name without a path, and the hash of its bytes. */
public record InputFile(String name, String sha256) {
  public static InputFile of(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new InputFile(String.valueOf(file.getFileName()), DigestUtils.sha256Hex(in));
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read. Check its permissions.");
    }
  }
}

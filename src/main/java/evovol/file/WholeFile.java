package evovol.file;

import evovol.error.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a file whole or not at all: to a neighbour first, which is then renamed. */
public final class WholeFile {
  private WholeFile() {}

  /** The bytes of a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;

    /** Text, as UTF-8. */
    static Content of(String text) {
      return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  public static void write(Path file, String text) {
    write(file, Content.of(text));
  }

  public static void write(Path file, Content content) {
    writeAll(Map.of(file, content));
  }

  /** Replaces none of the files until all of them are written, so a full disk mixes no versions. */
  public static void writeAll(Map<Path, Content> files) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      files.forEach(
          (file, content) -> {
            Path draft = file.toAbsolutePath().resolveSibling("." + file.getFileName() + ".part");
            drafts.put(file, draft);
            writeDraft(file, draft, content);
          });
      drafts.forEach(WholeFile::publish);
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  private static void writeDraft(Path file, Path draft, Content content) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file to write.");
    }
    try {
      Path folder = draft.resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
        content.writeTo(out);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static void publish(Path file, Path draft) {
    try {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** The error for a write that the system refused. */
  public static UncheckedIOException cannotWrite(Path file, IOException cause) {
    return new UncheckedIOException(
        "Cannot write %s (%s). Free some space or choose another place."
            .formatted(file, cause.getMessage()),
        cause);
  }
}

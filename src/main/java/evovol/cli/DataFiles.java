package evovol.cli;

import evovol.error.BadInputException;
import evovol.file.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** Writes the files of measure and simulate. */
final class DataFiles {
  private DataFiles() {}

  /** Writes all of them or none, and compresses those whose names end in .gz. */
  static void write(Map<Path, WholeFile.Content> files) {
    Map<Path, WholeFile.Content> stored = new LinkedHashMap<>();
    files.forEach(
        (file, content) ->
            stored.put(file, file.toString().endsWith(".gz") ? gzipped(content) : content));
    WholeFile.writeAll(stored);
  }

  private static WholeFile.Content gzipped(WholeFile.Content content) {
    return out -> {
      try (GZIPOutputStream zipped = new GZIPOutputStream(out, 1 << 16)) {
        content.writeTo(zipped);
      }
    };
  }

  /** Refuses an output that is one of these other files, or that could not be replaced. */
  static void refuseToReplace(Path out, List<Path> others) {
    if (Files.exists(out) && !Files.isRegularFile(out)) {
      throw new BadInputException(out + " is a folder or a device. Name a file to write.");
    }
    if (others.stream().anyMatch(other -> same(out, other))) {
      throw new BadInputException(
          out + " is named twice, and would be lost. Write to another file.");
    }
  }

  private static boolean same(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException oneIsMissing) {
      return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }
  }
}

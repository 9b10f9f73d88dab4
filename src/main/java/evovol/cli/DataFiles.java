package evovol.cli;

import evovol.file.WholeFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
}

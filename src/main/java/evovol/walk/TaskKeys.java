package evovol.walk;

import evovol.market.MarketData;
import evovol.market.Panel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * Names a task by a hash of all that its outcome depends on: the program, the task, and the rows
 * that it sees. Later rows do not enter, so work survives when days are appended.
 */
final class TaskKeys {
  private static final Fingerprint PROGRAM = program();

  private final Panel panel;

  /** For each market, element n is the hash of its first n rows. */
  private final List<Fingerprint[]> prefixes;

  TaskKeys(Panel panel) {
    this.panel = panel;
    prefixes = panel.markets().stream().map(market -> prefixes(market.data())).toList();
  }

  String of(Task task) {
    Fingerprint key = PROGRAM.and(task.identity());
    for (int m = 0; m < prefixes.size(); m++) {
      key = key.and(prefixes.get(m)[task.rowsSeen(panel, m)]);
    }
    return key.text();
  }

  private static Fingerprint[] prefixes(MarketData data) {
    Fingerprint[] prefixes = new Fingerprint[data.days().length + 1];
    prefixes[0] =
        Fingerprint.EMPTY.and(
            List.of(
                    data.columns().keySet(),
                    data.extras(),
                    data.dated(),
                    data.percent(),
                    data.daysPerYear())
                .toString());
    double[][] columns = data.columns().values().toArray(double[][]::new);
    long[] values = new long[columns.length + 1];
    for (int row = 0; row < data.days().length; row++) {
      values[columns.length] = data.days()[row];
      for (int c = 0; c < columns.length; c++) {
        values[c] = Double.doubleToLongBits(columns[c][row]);
      }
      prefixes[row + 1] = prefixes[row].and(values);
    }
    return prefixes;
  }

  /** Two checksums of the jar, or of the folder of classes, that this class came from. */
  private static Fingerprint program() {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    try (Stream<Path> files = Files.walk(codeSource())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        try (InputStream in =
            new CheckedInputStream(
                new CheckedInputStream(Files.newInputStream(file), first), second)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read evovol's own jar: " + e.getMessage(), e);
    }
    return Fingerprint.EMPTY.and(first.getValue(), second.getValue());
  }

  private static Path codeSource() throws IOException {
    try {
      return Path.of(TaskKeys.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}

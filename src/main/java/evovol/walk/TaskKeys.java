package evovol.walk;

import evovol.file.InputFile;
import evovol.market.MarketData;
import evovol.market.Panel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Names a task by a hash of all that its outcome depends on: the program, the task, and the rows
 * that it sees. Later rows do not enter, so work survives when days are appended.
 */
final class TaskKeys {
  static final int LENGTH = 32;

  private static final byte[] PROGRAM = program();

  private final Panel panel;

  /** For each market, the hash of its first so many rows, for each number that a task sees. */
  private final List<Map<Integer, byte[]>> prefixes = new ArrayList<>();

  TaskKeys(Panel panel, List<Task> tasks) {
    this.panel = panel;
    for (int m = 0; m < panel.markets().size(); m++) {
      int market = m;
      int[] ends =
          tasks.stream()
              .mapToInt(task -> task.rowsSeen(panel, market))
              .sorted()
              .distinct()
              .toArray();
      prefixes.add(hashes(panel.markets().get(m).data(), ends));
    }
  }

  String of(Task task) {
    MessageDigest digest = InputFile.digest();
    digest.update(PROGRAM);
    for (int m = 0; m < prefixes.size(); m++) {
      digest.update(prefixes.get(m).get(task.rowsSeen(panel, m)));
    }
    return HexFormat.of().formatHex(digest.digest(bytes(task.identity())), 0, LENGTH / 2);
  }

  private static Map<Integer, byte[]> hashes(MarketData data, int[] ends) {
    MessageDigest digest = InputFile.digest();
    digest.update(
        bytes(
            List.of(
                data.columns().keySet(),
                data.extras(),
                data.dated(),
                data.percent(),
                data.daysPerYear())));
    Map<Integer, byte[]> hashes = new HashMap<>();
    ByteBuffer values = ByteBuffer.allocate(Long.BYTES * (1 + data.columns().size()));
    int row = 0;
    for (int end : ends) {
      for (; row < end; row++) {
        values.clear().putLong(data.days()[row]);
        for (double[] column : data.columns().values()) {
          values.putLong(Double.doubleToLongBits(column[row]));
        }
        digest.update(values.array());
      }
      hashes.put(end, copy(digest).digest());
    }
    return hashes;
  }

  private static MessageDigest copy(MessageDigest digest) {
    try {
      return (MessageDigest) digest.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The hash of the jar, or of the folder of classes, that this class came from. */
  private static byte[] program() {
    MessageDigest digest = InputFile.digest();
    try (Stream<Path> files = Files.walk(codeSource())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read evovol's own jar: " + e.getMessage(), e);
    }
    return digest.digest();
  }

  private static Path codeSource() throws IOException {
    try {
      return Path.of(TaskKeys.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static byte[] bytes(Object value) {
    return value.toString().getBytes(StandardCharsets.UTF_8);
  }
}

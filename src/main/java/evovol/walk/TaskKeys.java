package evovol.walk;

import evovol.market.Market;
import evovol.market.MarketData;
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
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Names a task by a hash of all that its outcome depends on: the program, the task, and the rows
 * that it sees. Later rows do not enter, so work survives when days are appended.
 */
final class TaskKeys {
  static final int LENGTH = 32;

  private static final byte[] PROGRAM = program();

  /** Element n is the hash of the program and the first n rows. */
  private final byte[][] prefixes;

  TaskKeys(Market market) {
    MarketData data = market.data();
    MessageDigest digest = sha256();
    prefixes = new byte[market.size() + 1][];
    digest.update(PROGRAM);
    prefixes[0] =
        digest.digest(
            bytes(
                List.of(
                    market.columns(),
                    data.extras(),
                    data.dated(),
                    data.percent(),
                    data.daysPerYear())));
    ByteBuffer values = ByteBuffer.allocate(Long.BYTES * (1 + data.columns().size()));
    for (int row = 0; row < market.size(); row++) {
      values.clear().putLong(data.days()[row]);
      for (double[] column : data.columns().values()) {
        values.putLong(Double.doubleToLongBits(column[row]));
      }
      digest.update(prefixes[row]);
      prefixes[row + 1] = digest.digest(values.array());
    }
  }

  String of(Task task) {
    MessageDigest digest = sha256();
    digest.update(prefixes[task.rowsSeen()]);
    return HexFormat.of().formatHex(digest.digest(bytes(task)), 0, LENGTH / 2);
  }

  /** The hash of the jar, or of the folder of classes, that this class came from. */
  private static byte[] program() {
    MessageDigest digest = sha256();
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

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}

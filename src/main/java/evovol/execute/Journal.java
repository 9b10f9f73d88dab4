package evovol.execute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import evovol.file.WholeFile;
import evovol.market.Panel;
import evovol.walk.Task;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One market's or panel's finished tasks, a line each: a CRC-32 of the rest of the line, the task's
 * key and the outcome. A line that fails its check is ignored, so damage costs only that task's
 * time.
 */
final class Journal implements AutoCloseable {
  private static final Fingerprint PROGRAM = TaskKeys.program();
  private static final int CHECK_LENGTH = 8;

  /** Work for other settings is kept, in case they come back, until it outgrows this. */
  private static final long MOST_UNUSED_BYTES = 32L << 20;

  private final Path file;
  private final List<TaskKeys> keys;

  /** Opened at the first write, as {@link #recall} may put a new file in place. Not buffered. */
  private @Nullable OutputStream appended;

  /** For tasks on these panels. */
  Journal(Path file, List<Panel> panels) {
    this.file = file;
    this.keys = panels.stream().map(panel -> new TaskKeys(PROGRAM, panel)).toList();
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      Files.write(file, new byte[0], CREATE, APPEND);
    } catch (IOException e) {
      throw WholeFile.cannotWrite(file, e);
    }
  }

  /** The outcomes that it holds of these fits' tasks. */
  IdentityHashMap<Task, List<Outcome>> recall(List<SharedFit> fits) {
    // Tasks on data that differ only in later rows have one key.
    Map<String, List<Task>> wanted = new HashMap<>();
    for (SharedFit fit : fits) {
      for (Task task : fit.tasks()) {
        wanted.computeIfAbsent(keys.get(fit.panel()).of(task), key -> new ArrayList<>()).add(task);
      }
    }
    IdentityHashMap<Task, List<Outcome>> found = new IdentityHashMap<>();
    long unused = 0;
    try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        List<Task> tasks = wanted.get(key(line));
        if (tasks == null) {
          unused += line.length();
        } else {
          List<Outcome> outcomes =
              Outcome.decode(line.substring(CHECK_LENGTH + Fingerprint.LENGTH));
          tasks.forEach(task -> found.putIfAbsent(task, outcomes));
        }
      }
    } catch (IOException e) {
      throw WholeFile.cannotWrite(file, e);
    }
    if (unused > MOST_UNUSED_BYTES) {
      keepOnly(wanted.keySet());
    }
    return found;
  }

  private void keepOnly(Set<String> wanted) {
    WholeFile.write(
        file,
        out -> {
          try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
              if (wanted.contains(key(line))) {
                out.write(("\n" + line).getBytes(ISO_8859_1));
              }
            }
          }
        });
  }

  /** The key of a sound line, and "" for any other. */
  private static String key(String line) {
    int end = CHECK_LENGTH + Fingerprint.LENGTH;
    boolean sound = line.length() > end && line.startsWith(check(line.substring(CHECK_LENGTH)));
    return sound ? line.substring(CHECK_LENGTH, end) : "";
  }

  private static String check(String record) {
    CRC32 crc = new CRC32();
    crc.update(record.getBytes(ISO_8859_1));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** Adds a task that was done on one of the panels. */
  void append(int panel, Task task, List<Outcome> outcomes) {
    String encoded = Outcome.encode(outcomes);
    task.withShorter().forEach(served -> write(keys.get(panel).of(served) + encoded));
  }

  /** The line break comes first, to end any line that a crash left torn. */
  private synchronized void write(String record) {
    try {
      if (appended == null) {
        appended = new FileOutputStream(file.toFile(), /* append= */ true);
      }
      appended.write(("\n" + check(record) + record).getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw WholeFile.cannotWrite(file, e);
    }
  }

  @Override
  public synchronized void close() {
    IOUtils.closeQuietly(appended);
  }
}

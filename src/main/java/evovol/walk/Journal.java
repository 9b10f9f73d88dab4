package evovol.walk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import evovol.file.WholeFile;
import evovol.market.Panel;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;

/**
 * One market's or panel's finished tasks, a line each: a CRC-32 of the rest of the line, the task's
 * key and the outcome. A line that fails its check is ignored, so damage costs only that task's
 * time.
 */
public final class Journal implements AutoCloseable {
  private static final int CHECK_LENGTH = 8;

  /** Work for other settings is kept, in case they come back, until it outgrows this. */
  private static final long MOST_UNUSED_BYTES = 32L << 20;

  /**
   * A write costs more than a rolling regression. So a plain outcome that ends within this time of
   * the last write waits for the next write, or for the journal to close.
   */
  private static final long WRITE_INTERVAL = TimeUnit.MILLISECONDS.toNanos(10);

  private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
  private long lastWrite = System.nanoTime() - WRITE_INTERVAL;
  private final Path file;
  private final TaskKeys keys;
  private final RandomAccessFile out;

  private Journal(Path file, TaskKeys keys, RandomAccessFile out) {
    this.file = file;
    this.keys = keys;
    this.out = out;
  }

  /**
   * Runs those of the tasks that the journal in this file does not hold, and adds each as it ends.
   *
   * @param recalled is given each outcome that was there already
   * @param finished is given each new one
   */
  public static void run(
      Path file,
      Runner runner,
      Panel panel,
      List<Task> tasks,
      BiConsumer<Task, List<Outcome>> recalled,
      BiConsumer<Task, List<Outcome>> finished) {
    TaskKeys keys = new TaskKeys(panel);
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      List<Task> left = Files.exists(file) ? recall(file, byKey(tasks, keys), recalled) : tasks;
      try (Journal journal = new Journal(file, keys, new RandomAccessFile(file.toFile(), "rw"))) {
        journal.dropTornEnd();
        BiConsumer<Task, List<Outcome>> append =
            (task, outcomes) ->
                task.withShorter().forEach(served -> journal.append(served, outcomes));
        runner.run(panel, left, append.andThen(finished));
      }
    } catch (IOException e) {
      throw WholeFile.cannotWrite(file, e);
    }
  }

  private static Map<String, Task> byKey(List<Task> tasks, TaskKeys keys) {
    Map<String, Task> byKey = new LinkedHashMap<>();
    tasks.forEach(task -> byKey.put(keys.of(task), task));
    return byKey;
  }

  private static List<Task> recall(
      Path file, Map<String, Task> wanted, BiConsumer<Task, List<Outcome>> recalled)
      throws IOException {
    Map<String, Task> left = new LinkedHashMap<>(wanted);
    long unused = 0;
    try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Task task = left.remove(key(line));
        if (task == null) {
          unused += line.length();
        } else {
          String outcome = line.substring(CHECK_LENGTH + Fingerprint.LENGTH);
          recalled.accept(task, Outcome.decode(outcome.getBytes(ISO_8859_1)));
        }
      }
    }
    if (unused > MOST_UNUSED_BYTES) {
      keepOnly(wanted, file);
    }
    return new ArrayList<>(left.values());
  }

  private static void keepOnly(Map<String, Task> wanted, Path file) {
    WholeFile.write(
        file,
        out -> {
          try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
              if (wanted.containsKey(key(line))) {
                out.write((line + "\n").getBytes(ISO_8859_1));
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

  private void dropTornEnd() throws IOException {
    long end = out.length();
    for (; end > 0; end--) {
      out.seek(end - 1);
      if (out.read() == '\n') {
        break;
      }
    }
    out.setLength(end);
    out.seek(end);
  }

  private void append(Task task, List<Outcome> outcomes) {
    String record = keys.of(task) + new String(Outcome.encode(outcomes), ISO_8859_1);
    byte[] line = (check(record) + record + "\n").getBytes(ISO_8859_1);
    synchronized (this) {
      try {
        waiting.writeBytes(line);
        if (!outcomes.get(0).plain() || System.nanoTime() - lastWrite >= WRITE_INTERVAL) {
          write();
        }
      } catch (IOException e) {
        throw WholeFile.cannotWrite(file, e);
      }
    }
  }

  private void write() throws IOException {
    byte[] lines = waiting.toByteArray();
    waiting.reset();
    lastWrite = System.nanoTime();
    out.write(lines);
  }

  @Override
  public synchronized void close() throws IOException {
    try (out) {
      write();
    }
  }
}

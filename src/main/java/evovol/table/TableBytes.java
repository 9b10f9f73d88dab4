package evovol.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Reads the content of a file that is to be a table in memory. A large one is counted first, in
 * constant memory, so that one past a limit is refused at once and however small the heap.
 */
final class TableBytes {
  /** Too few bytes to pass a limit on rows or cells, or to strain any heap. */
  private static final int SMALL = 2 * Limits.ROWS;

  private static final int SAMPLE = 1 << 18;

  // The least that a table holds for each: a String with its array, and a Row with its list.
  private static final int BYTES_OF_A_CELL = 52;
  private static final int BYTES_OF_A_ROW = 100;

  private TableBytes() {}

  /** The whole content of a source that has just been opened on this file. */
  static byte[] read(Path file, Source source, Origin origin) throws IOException {
    byte[] start = source.content().readNBytes(SMALL);
    if (start.length < SMALL) {
      return start;
    }
    if (!Files.isRegularFile(file)) {
      return spooled(start, source, origin);
    }
    int size;
    try (Source again = Source.open(file, origin)) {
      size = count(again.content(), source, origin);
    }
    byte[] all = Arrays.copyOf(start, size);
    IOUtils.readFully(source.content(), all, start.length, size - start.length);
    return all;
  }

  /** A pipe cannot be read twice, so it goes through a temporary file. */
  private static byte[] spooled(byte[] start, Source source, Origin origin) throws IOException {
    Path spool = Files.createTempFile("evovol", null);
    try {
      try (OutputStream out = Files.newOutputStream(spool)) {
        out.write(start);
        IOUtils.copyLarge(source.content(), out, 0, Limits.BYTES);
      }
      try (InputStream in = Files.newInputStream(spool)) {
        count(in, source, origin);
      }
      return Files.readAllBytes(spool);
    } finally {
      Files.delete(spool);
    }
  }

  /** Refuses content that is past a limit, and otherwise gives its size. */
  private static int count(InputStream content, Source source, Origin origin) throws IOException {
    BoundedInputStream bounded =
        BoundedInputStream.builder().setInputStream(content).setMaxCount(Limits.BYTES + 1L).get();
    long held = 0;
    if (source.workbook()) {
      IOUtils.consume(bounded);
    } else {
      held = countCells(new BufferedInputStream(bounded), source.form(origin));
    }
    if (bounded.getCount() > Limits.BYTES) {
      throw Limits.tooLarge(origin);
    }
    long needed = bounded.getCount() + held;
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw origin.fault(
          "this table needs over %,d MB of memory, and Java has %,d. Give it more, as in"
              + " JAVA_OPTS=-Xmx4g.",
          needed >> 20, Runtime.getRuntime().maxMemory() >> 20);
    }
    return (int) bounded.getCount();
  }

  /** Refuses too many rows or cells, and otherwise gives the bytes that they will take at least. */
  private static long countCells(InputStream in, Origin origin) throws IOException {
    Origin quiet = new Origin(origin.name(), origin.options());
    byte[] start = Source.peek(in, SAMPLE);
    Encoding encoding = Encoding.of(start, quiet);
    char separator = Separator.of(encoding.sample(start), quiet);
    in.skipNBytes(encoding.mark());
    Cursor cursor = new Cursor(new InputStreamReader(in, encoding.charset()), separator, quiet);
    long rows = 0;
    long widest = 0;
    long cells = 0;
    while (cursor.next()) {
      int filled = 0;
      for (int c = 0; c < cursor.size(); c++) {
        filled += cursor.cell(c).isEmpty() ? 0 : 1;
      }
      if (filled > 0) {
        widest = Math.max(widest, cursor.size());
        Limits.checkRow(rows++, widest, cursor.line(), origin);
        cells += filled;
      }
    }
    return rows * BYTES_OF_A_ROW + cells * BYTES_OF_A_CELL;
  }
}

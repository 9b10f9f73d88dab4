package evovol.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The largest inputs that are read. A stream may have any number of rows. */
final class Limits {
  /** Characters in one line, or in one record whose quoted cell spans lines. */
  static final int LINE = 1_000_000;

  static final int COLUMNS = 10_000;

  // Of a table held in memory.
  static final int ROWS = 2_000_000;
  static final int CELLS = 20_000_000;
  static final int BYTES = 256 << 20;

  // The least that a table holds for each: a String with its array, and a Row with its list.
  private static final int BYTES_OF_A_CELL = 52;
  private static final int BYTES_OF_A_ROW = 100;

  private static final String REMEDY =
      "evovol measure turns intraday CSV of any size into daily rows.";

  private Limits() {}

  /**
   * The rows that are not empty, up to the first that passes so many characters. Rows that would
   * fill the heap are only counted, so that the refusal can say what is needed.
   */
  static List<Row> hold(Rows rows, long mostCharacters, Origin origin) throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    List<Row> held = new ArrayList<>();
    long count = 0;
    long widest = 0;
    long characters = 0;
    long memory = 0;
    for (Row row; characters <= mostCharacters && (row = rows.next()) != null; count++) {
      widest = Math.max(widest, row.cells().size());
      if (count >= ROWS || widest * count > CELLS) {
        String fault = "a table may have %,d rows and %,d cells, and this has more. %s";
        throw origin.fault(row.line(), fault, ROWS, CELLS, REMEDY);
      }
      memory += BYTES_OF_A_ROW;
      for (String cell : row.cells()) {
        characters += cell.length() + 1;
        memory += cell.isEmpty() ? 0 : BYTES_OF_A_CELL + cell.length();
      }
      requireSize(characters, origin);
      if (crowds(memory, heap)) {
        held.clear();
      } else if (row.filled() > 0) {
        held.add(row);
      }
    }
    if (crowds(memory, heap)) {
      throw origin.fault(
          "this table needs over %,d MB of memory and room to work in, and Java has %,d. Give it"
              + " more, as in JAVA_OPTS=-Xmx4g.",
          memory >> 20, heap >> 20);
    } else if (held.isEmpty()) {
      throw origin.fault("the file is empty. It needs a header and rows of data.");
    }
    return held;
  }

  /** A collector keeps about a third of the heap for new objects. */
  private static boolean crowds(long memory, long heap) {
    return 4 * memory > 3 * heap;
  }

  static void requireSize(long bytes, Origin origin) {
    if (bytes > BYTES) {
      throw origin.fault("is over %d MB unpacked, the limit for a table. %s", BYTES >> 20, REMEDY);
    }
  }
}

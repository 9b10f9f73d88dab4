package evovol.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The largest inputs that are read. A stream may have any number of rows. */
final class Limits {
  /** Characters in one line, or in one record whose quoted cell spans lines. */
  static final int LINE = 1_000_000;

  static final int COLUMNS = 10_000;

  // Of a table held in memory.
  static final int ROWS = 2_000_000;
  static final int CELLS = 20_000_000;
  static final int BYTES = 256 << 20;

  private static final String REMEDY =
      "evovol measure turns intraday CSV of any size into daily rows.";

  private Limits() {}

  /** The rows that are not empty, up to the first that passes so many characters. */
  static List<Row> hold(Supplier<@Nullable Row> rows, long mostCharacters, Origin origin) {
    List<Row> held = new ArrayList<>();
    long count = 0;
    long widest = 0;
    long characters = 0;
    long values = 0;
    for (Row row; characters <= mostCharacters && (row = rows.get()) != null; count++) {
      widest = Math.max(widest, row.cells().size());
      if (count >= ROWS || widest * count > CELLS) {
        String fault = "a table may have %,d rows and %,d cells, and this has more. %s";
        throw origin.fault(row.line(), fault, ROWS, CELLS, REMEDY);
      }
      characters += row.cells().stream().mapToInt(cell -> cell.length() + 1).sum();
      requireSize(characters, origin);
      values += row.cells().stream().filter(cell -> !cell.isEmpty()).count();
      // A row takes 100 bytes and a value 52 beside its text. The collector needs a quarter free.
      if (100 * count + 52 * values + characters > Runtime.getRuntime().maxMemory() / 4 * 3) {
        throw origin.fault("this table needs more memory. Give Java more, as in JAVA_OPTS=-Xmx4g.");
      } else if (row.filled() > 0) {
        held.add(row);
      }
    }
    if (held.isEmpty()) {
      throw origin.fault("the file is empty. It needs a header and rows of data.");
    }
    return held;
  }

  static void requireSize(long bytes, Origin origin) {
    if (bytes > BYTES) {
      throw origin.fault("is over %d MB unpacked, the limit for a table. %s", BYTES >> 20, REMEDY);
    }
  }
}

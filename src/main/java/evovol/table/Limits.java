package evovol.table;

import evovol.error.BadInputException;

/** The largest inputs that are read. Past one of these a file is refused at once. */
final class Limits {
  /** Characters in one line, or in one record whose quoted cell spans lines. */
  static final int LINE = 1_000_000;

  static final int COLUMNS = 10_000;

  /** Rows of a table held in memory. A stream may have any number. */
  static final int ROWS = 2_000_000;

  /** Cells of a table held in memory. */
  static final int CELLS = 20_000_000;

  /** Bytes of a table held in memory, after unpacking. */
  static final int BYTES = 256 << 20;

  private Limits() {}

  /**
   * Refuses the row on this line if so many stand before it, of which the widest has so many cells.
   */
  static void checkRow(long before, long widest, long line, Origin origin) {
    if (before >= ROWS || widest * before > CELLS) {
      throw origin.fault(
          line,
          "a table may have %,d rows and %,d cells, and this has more. evovol measure turns"
              + " intraday CSV of any size into daily rows.",
          ROWS,
          CELLS);
    }
  }

  static void checkColumns(int count, long line, Origin origin) {
    if (count > COLUMNS) {
      throw origin.fault(
          line, "%,d columns, but the limit is %,d. Split the file.", count, COLUMNS);
    }
  }

  static BadInputException tooLarge(Origin origin) {
    return origin.fault(
        "is over %d MB unpacked, the limit for a table. evovol measure turns intraday CSV of any"
            + " size into daily rows.",
        BYTES >> 20);
  }
}

package evovol.table;

import java.util.ArrayList;
import java.util.List;

/** Rows gathered in memory, up to the limits. */
final class HeldRows {
  private final Origin origin;
  private final List<Row> rows = new ArrayList<>();
  private long widest;

  HeldRows(Origin origin) {
    this.origin = origin;
  }

  void add(Row row) {
    widest = Math.max(widest, row.cells().size());
    if (rows.size() >= Limits.ROWS || widest * rows.size() > Limits.CELLS) {
      throw origin.fault(
          row.line(),
          "a table may have %,d rows and %,d cells, and this has more. evovol measure turns"
              + " intraday CSV of any size into daily rows.",
          Limits.ROWS,
          Limits.CELLS);
    }
    rows.add(row);
  }

  List<Row> list() {
    return rows;
  }
}

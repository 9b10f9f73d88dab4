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
    Limits.checkRow(rows.size(), widest, row.line(), origin);
    rows.add(row);
  }

  List<Row> list() {
    return rows;
  }
}

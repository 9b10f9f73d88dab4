package evovol.report.layout;

import evovol.report.layout.ReportTable.Look;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Builds a table row by row, stating each heading beside its cell. Rows give their headings in the
 * same order, and a row that leaves one out is empty there.
 */
public final class ReportRows {
  private final List<String> headings = new ArrayList<>();
  private final List<List<TableCell>> rows = new ArrayList<>();

  /** The column after the last cell that was added. */
  private int column;

  /** Starts the next row. */
  public ReportRows next() {
    rows.add(new ArrayList<>(Collections.nCopies(headings.size(), TableCell.EMPTY)));
    column = 0;
    return this;
  }

  public ReportRows add(String heading, TableCell cell) {
    int skipped = headings.subList(column, headings.size()).indexOf(heading);
    if (skipped < 0) {
      headings.add(column, heading);
      rows.forEach(row -> row.add(column, TableCell.EMPTY));
    } else {
      column += skipped;
    }
    rows.get(rows.size() - 1).set(column++, cell);
    return this;
  }

  public ReportRows words(String heading, String text) {
    return add(heading, TableCell.words(text));
  }

  public ReportRows count(String heading, long count) {
    return add(heading, TableCell.count(count));
  }

  public ReportTable table(String title, String note, Look look) {
    return new ReportTable(title, headings, rows, note, look);
  }

  /** For a terminal, where no title or note goes with it. */
  public String text() {
    return table("", "", Look.PLAIN).text();
  }
}

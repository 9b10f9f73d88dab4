package evovol.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A header of two rows with merged cells: some headings span both rows, and others span several
 * columns that the lower row names. A merged cell's text stands in its first cell alone, in a
 * workbook and in the CSV saved from it.
 */
final class MergedHeader {
  private MergedHeader() {}

  /** The last two rows above the data as one, if the likeliest single header is among them. */
  static Optional<Row> around(Optional<Row> likeliest, List<Row> above, int width) {
    List<Row> last = above.subList(Math.max(0, above.size() - 2), above.size());
    return last.size() == 2 && likeliest.map(last::contains).orElse(true)
        ? of(last.get(0), last.get(1), width)
        : Optional.empty();
  }

  /** The two rows as one on the upper's line, if each fills the other's gaps. */
  private static Optional<Row> of(Row upper, Row lower, int width) {
    boolean complementary =
        lower.line() == upper.line() + 1
            && upper.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1
            && IntStream.range(1, width).anyMatch(c -> upper.cell(c).isEmpty())
            && IntStream.range(0, width).anyMatch(c -> spansBothRows(c, upper, lower))
            && IntStream.range(0, width).noneMatch(c -> (upper.cell(c) + lower.cell(c)).isEmpty())
            && lower.cells().stream().noneMatch(Shape::isValue)
            && !upper.comment()
            && !lower.comment();
    if (!complementary) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    String group = "";
    for (int c = 0; c < width; c++) {
      group = upper.cell(c).isEmpty() ? group : upper.cell(c);
      boolean spanned = upper.cell(c).isEmpty() || (c + 1 < width && upper.cell(c + 1).isEmpty());
      String own = lower.cell(c);
      if (!spanned || own.isEmpty()) {
        names.add(group);
      } else {
        names.add(Collections.frequency(lower.cells(), own) > 1 ? group + " " + own : own);
      }
    }
    return Optional.of(new Row(upper.line(), names));
  }

  /** A title may stand above an index column that has no name, and is not its heading. */
  private static boolean spansBothRows(int column, Row upper, Row lower) {
    return lower.cell(column).isEmpty() && (column > 0 || ColumnNames.namesDates(upper.cell(0)));
  }
}

package evovol.table;

import java.util.List;
import java.util.stream.IntStream;

/** Finds where the first table ends, in a file that holds others below it. */
final class StackedTables {
  private static final int MOST_TITLES = 10;

  private StackedTables() {}

  /**
   * The rows before a second table. That has a title and a header, and then covers days of the
   * first table again or has other columns. Files that were merely joined go on from where they
   * left off.
   *
   * @param from the line after which the table is looked for
   */
  static List<Row> first(List<Row> rows, long from, Origin origin) {
    int start = (int) rows.stream().takeWhile(r -> r.line() <= from || !startsWithValue(r)).count();
    int words = 0;
    for (int i = start; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (!startsWithValue(row)) {
        words += row.comment() ? 0 : 1;
        continue;
      }
      if (words >= 2 && words <= MOST_TITLES && i - words - start > 2) {
        List<Row> table = rows.subList(start, i - words);
        Row title = rows.get(i - words);
        Row header = rows.get(i - 1);
        if (rows.subList(i - words, i).stream().noneMatch(Shape::hasValue)
            && header.filled() > title.filled()
            && table.size() >= Math.min(Shape.LONGEST_SUMMARY, rows.size() / 3)
            && startsAnew(row, table)) {
          String note =
              "another table starts on line %d, %s, and only the first is read. Set {header} to %d for that one.";
          origin.note(note, title.line(), Origin.quote(title.cell(title.margin())), header.line());
          return rows.subList(0, i - words);
        }
      }
      words = 0;
    }
    return rows;
  }

  private static boolean startsAnew(Row row, List<Row> table) {
    Row first = table.get(0);
    boolean years = row.cell(0).length() == 4 && first.cell(0).length() > 4;
    boolean otherColumns = row.cells().size() != first.cells().size();
    // With a column of tickers, the same day may well come again.
    return years
        || otherColumns
        || table.stream().anyMatch(old -> old.cell(0).equals(row.cell(0)) && sameLabels(old, row));
  }

  private static boolean sameLabels(Row one, Row other) {
    return IntStream.range(1, one.cells().size())
        .filter(c -> Shape.isLabel(one.cell(c)))
        .allMatch(c -> one.cell(c).equals(other.cell(c)));
  }

  /** A shortcut that spares a long table the parsing of its every row. */
  private static boolean startsWithValue(Row row) {
    String cell = row.cell(0);
    return !cell.isEmpty() && Character.isDigit(cell.charAt(0)) && row.filled() > 1;
  }
}

package evovol.table;

import java.util.List;
import java.util.stream.IntStream;

/** Finds the one table to read in a file that holds others above or below it. */
final class StackedTables {
  private static final int LONGEST_SUMMARY = 100;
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
        List<Row> between = rows.subList(i - words, i);
        Row header = rows.get(i - 1);
        if (between.stream().noneMatch(Shape::hasValue)
            && header.filled() > 1
            && between.get(0).filled() < header.filled()
            && table.size() >= Math.min(LONGEST_SUMMARY, rows.size() / 3)
            && startsAnew(row, table)) {
          origin.note(
              "another table starts on line %d, %s, and only the first is read. Set {header} to %d for"
                  + " that one.",
              between.get(0).line(),
              Origin.quote(between.get(0).cell(between.get(0).margin())),
              header.line());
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
        .filter(c -> !Shape.isValue(one.cell(c)) && !NumberStyle.isMissing(one.cell(c)))
        .allMatch(c -> one.cell(c).equals(other.cell(c)));
  }

  /** A shortcut that spares a long table the parsing of its every row. */
  private static boolean startsWithValue(Row row) {
    String cell = row.cell(0);
    return !cell.isEmpty() && Character.isDigit(cell.charAt(0)) && row.filled() > 1;
  }

  /**
   * The line of a dated table's header if a short, narrower summary stands above it, and else 0. A
   * summary may hold numbers and dates, as Refinitiv's does, and would pass for faulty data.
   */
  static long headerBelowSummary(List<Row> rows, Shape shape) {
    int reach = shape.dated() ? Math.min(LONGEST_SUMMARY, rows.size() / 2) : 0;
    for (int i = 0; i < reach; i++) {
      Row row = rows.get(i);
      boolean dated = DateText.resembles(row.cell(shape.dates()));
      if (dated && 2 * row.filled() > shape.filled() + 1) {
        return 0;
      }
      if (row.filled() >= shape.filled()
          && !Shape.hasValue(row)
          && DateText.resembles(rows.get(i + 1).cell(shape.dates()))) {
        // The same headings higher up belong to earlier rows of this table.
        List<String> start = row.between(0, 2).cells();
        boolean again = rows.stream().limit(i).anyMatch(r -> r.between(0, 2).cells().equals(start));
        return again ? 0 : row.line();
      }
    }
    return 0;
  }
}

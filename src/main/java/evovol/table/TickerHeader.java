package evovol.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A header in which one row names instruments and another their fields, so that neither tells the
 * columns apart. A name that spans several columns may stand over the first of them alone.
 */
final class TickerHeader {
  private static final int MOST_TITLES = 30;
  private static final int HEADER_ROWS = 4;

  private final List<Row> above;
  private final Row data;
  private final int[] values;

  private TickerHeader(List<Row> above, Row data) {
    this.above = above;
    this.data = data;
    int width = above.stream().mapToInt(Row::filled).max().orElse(0);
    values =
        IntStream.range(1, width)
            .filter(c -> !isDate(c) && above.stream().anyMatch(row -> !row.cell(c).isEmpty()))
            .toArray();
  }

  /** The rows with two such rows made one, as in "Close AAPL"; or else as they are. */
  static List<Row> joined(List<Row> rows, Origin origin) {
    int first = firstDatedRow(rows);
    if (first < 2 || origin.options().header().isPresent()) {
      return rows;
    }
    int top = Math.max(0, first - HEADER_ROWS);
    return new TickerHeader(rows.subList(top, first), rows.get(first))
        .headerRows()
        .map(
            header -> {
              List<Row> all = new ArrayList<>(rows.subList(0, top));
              all.addAll(header);
              all.addAll(rows.subList(first, rows.size()));
              return all;
            })
        .orElse(rows);
  }

  /** The place of the first row that starts with a date and goes on, or -1. */
  static int firstDatedRow(List<Row> rows) {
    return IntStream.range(0, Math.min(rows.size(), MOST_TITLES))
        .filter(i -> rows.get(i).filled() > 1 && holdsDate(rows.get(i), 0, rows.subList(0, i)))
        .findFirst()
        .orElse(-1);
  }

  /** Whether a cell is a date. A bare number, as a spreadsheet writes, is one only if so headed. */
  private static boolean holdsDate(Row row, int column, List<Row> above) {
    String cell = row.cell(column);
    return DateText.resembles(cell)
        || (column == 0 && DateStyle.Written.compact(cell))
        || (mayBeDate(cell)
            && above.stream().anyMatch(header -> ColumnNames.namesDates(header.cell(column))));
  }

  static boolean mayBeDate(String cell) {
    return DateText.resembles(cell)
        || DateStyle.Written.compact(cell)
        || cell.matches("[1-6]\\d{4}");
  }

  private boolean isDate(int column) {
    return holdsDate(data, column, above);
  }

  /** The rows above the data, with the nearest pair that names every column made one. */
  private Optional<List<Row>> headerRows() {
    for (int lower = above.size() - 1; lower > 0; lower--) {
      for (int upper = lower - 1; upper >= 0; upper--) {
        if (needEachOther(above.get(upper), above.get(lower))) {
          List<Row> rows = new ArrayList<>(above);
          rows.set(lower, join(above.get(upper), above.get(lower)));
          rows.remove(upper);
          // pandas gives the name of the dates a row of its own.
          rows.removeIf(row -> row.filled() == 1 && ColumnNames.namesDates(row.cell(0)));
          return Optional.of(rows);
        }
      }
    }
    return Optional.empty();
  }

  private boolean needEachOther(Row upper, Row lower) {
    List<String> tops = spread(upper);
    List<String> names = IntStream.of(values).mapToObj(lower::cell).toList();
    List<String> pairs =
        IntStream.range(0, values.length).mapToObj(i -> tops.get(i) + " " + names.get(i)).toList();
    // Units below a whole header repeat too, but then the dates' heading is in the upper row.
    boolean upperSuffices = distinct(tops) && !ColumnNames.namesDates(lower.cell(0));
    return !names.contains("")
        && !tops.contains("")
        && !distinct(names)
        && distinct(pairs)
        && !upperSuffices
        && !ColumnNames.namesDates(distinct(tops) ? upper.cell(0) : "");
  }

  private static boolean distinct(List<String> names) {
    return names.stream().distinct().count() == names.size();
  }

  /** For each column of values, the row's nearest name over it or to its left. */
  private List<String> spread(Row row) {
    List<String> names = new ArrayList<>();
    String name = "";
    for (int c = 0; names.size() < values.length; c++) {
      name = row.cell(c).isEmpty() ? name : row.cell(c);
      if (c == values[names.size()]) {
        names.add(name);
      }
    }
    return names;
  }

  private Row join(Row upper, Row lower) {
    List<String> tops = spread(upper);
    List<String> names = new ArrayList<>();
    for (int c = 0, next = 0; next < values.length; c++) {
      if (c == values[next]) {
        names.add(tops.get(next++) + " " + lower.cell(c));
      } else {
        names.add(c == 0 || isDate(c) ? dateHeading(c) : "");
      }
    }
    return new Row(lower.line(), names);
  }

  private String dateHeading(int column) {
    return above.stream()
        .map(row -> row.cell(column))
        .filter(ColumnNames::namesDates)
        .findFirst()
        .orElse("Date");
  }
}

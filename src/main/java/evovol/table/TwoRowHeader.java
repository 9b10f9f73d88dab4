package evovol.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Makes one header of two rows, where neither tells the columns apart. One may name instruments and
 * the other their fields. Or some headings span both rows, and others span several columns that the
 * lower row names. A heading that spans cells stands in the first of them alone, in a workbook and
 * in the CSV saved from it.
 *
 * @param above the rows above the data
 * @param data the first row of data
 */
record TwoRowHeader(List<Row> above, Row data) {
  /** The two rows are among so many above the data. */
  private static final int REACH = 4;

  /** The rows above data of so many columns, with the nearest two that need each other made one. */
  List<Row> joined(int width) {
    int top = Math.max(0, above.size() - REACH);
    int last = above.size() - 1;
    for (int lower = last; lower > top; lower--) {
      for (int upper = lower - 1; upper >= top; upper--) {
        Optional<Row> header = byTicker(above.get(upper), above.get(lower));
        if (header.isPresent()) {
          return replaced(upper, lower, header.get());
        }
      }
    }
    Optional<Row> header =
        last < 1 ? Optional.empty() : merged(above.get(last - 1), above.get(last), width);
    return header.isPresent() ? replaced(last - 1, last, header.get()) : above;
  }

  private List<Row> replaced(int upper, int lower, Row header) {
    List<Row> rows = new ArrayList<>(above);
    rows.set(lower, header);
    rows.remove(upper);
    // pandas gives the name of the dates a row of its own.
    rows.removeIf(row -> row.filled() == 1 && ColumnNames.namesDates(row.cell(0)));
    return rows;
  }

  /** Headings such as "Close AAPL", if each row needs the other. */
  private Optional<Row> byTicker(Row upper, Row lower) {
    List<String> groups = spread(upper, above.stream().mapToInt(Row::filled).max().orElse(0));
    int[] values =
        IntStream.range(1, groups.size())
            .filter(c -> !isDate(c) && headings(c).anyMatch(name -> !name.isEmpty()))
            .toArray();
    List<String> names = new ArrayList<>();
    for (int c = 0; c < groups.size(); c++) {
      String date = headings(c).filter(ColumnNames::namesDates).findFirst().orElse("Date");
      names.add(
          ArrayUtils.contains(values, c)
              ? groups.get(c) + " " + lower.cell(c)
              : isDate(c) ? date : "");
    }
    // Units below a whole header repeat too, but then the dates' heading is in the upper row.
    boolean upperSuffices =
        distinct(values, groups::get)
            && (ColumnNames.namesDates(upper.cell(0)) || !ColumnNames.namesDates(lower.cell(0)));
    boolean needed =
        isDate(0)
            && IntStream.of(values)
                .noneMatch(c -> groups.get(c).isEmpty() || lower.cell(c).isEmpty())
            && !distinct(values, lower::cell)
            && distinct(values, names::get)
            && !upperSuffices;
    return needed ? Optional.of(new Row(lower.line(), names)) : Optional.empty();
  }

  /** The two rows as one on the upper's line, if each fills the other's gaps. */
  private Optional<Row> merged(Row upper, Row lower, int width) {
    // A title may stand above an index column that has no name, and is not its heading.
    int first = ColumnNames.namesDates(upper.cell(0)) ? 0 : 1;
    boolean complementary =
        lower.line() == upper.line() + 1
            && upper.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1
            && IntStream.range(1, width).anyMatch(c -> upper.cell(c).isEmpty())
            && IntStream.range(first, width).anyMatch(c -> lower.cell(c).isEmpty())
            && IntStream.range(0, width).noneMatch(c -> (upper.cell(c) + lower.cell(c)).isEmpty())
            && !Shape.hasValue(lower)
            && !upper.comment()
            && !lower.comment();
    List<String> names = spread(upper, width);
    for (int c = 0; c < width; c++) {
      String own = lower.cell(c);
      boolean spanned = upper.cell(c).isEmpty() || (c + 1 < width && upper.cell(c + 1).isEmpty());
      if (spanned && !own.isEmpty()) {
        boolean repeats = Collections.frequency(lower.cells(), own) > 1;
        names.set(c, repeats ? names.get(c) + " " + own : own);
      } else if (spanned && isDate(c) && !ColumnNames.namesDates(names.get(c))) {
        // A series' name may start above its dates, and is not their heading.
        names.set(c, "");
      }
    }
    return complementary ? Optional.of(new Row(upper.line(), names)) : Optional.empty();
  }

  /** For each column, the row's nearest heading over it or to its left. */
  private static List<String> spread(Row row, int columns) {
    List<String> names = new ArrayList<>();
    for (int c = 0; c < columns; c++) {
      names.add(c > 0 && row.cell(c).isEmpty() ? names.get(c - 1) : row.cell(c));
    }
    return names;
  }

  private Stream<String> headings(int column) {
    return above.stream().skip(Math.max(0, above.size() - REACH)).map(row -> row.cell(column));
  }

  private boolean isDate(int column) {
    String cell = data.cell(column);
    return DateStyle.isDate(cell, headings(column).anyMatch(ColumnNames::namesDates))
        || (column == 0 && DateStyle.isCompact(cell));
  }

  private static boolean distinct(int[] columns, IntFunction<String> name) {
    return IntStream.of(columns).mapToObj(name).distinct().count() == columns.length;
  }
}

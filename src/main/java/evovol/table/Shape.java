package evovol.table;

import static evovol.table.NumberStyle.isMissing;
import static evovol.table.NumberStyle.isNumber;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a row of data looks like.
 *
 * @param width the usual number of cells
 * @param filled the most cells that a row of that width fills
 * @param dates the first column of dates written as text, or -1
 * @param numbers the columns of numbers
 */
record Shape(int width, int filled, int dates, List<Integer> numbers) {
  static Shape of(List<Row> all) {
    List<Row> sample = Sampling.spread(all);
    List<Row> valued = sample.stream().filter(Shape::hasValue).toList();
    List<Row> rows = valued.isEmpty() ? sample : valued;
    int[] widths = rows.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
    int width = widths.length == 0 ? 0 : widths[widths.length / 2];
    int dates = -1;
    List<Integer> numbers = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      List<String> cells = Row.column(rows, column);
      if (Sampling.mostly(
          cells.stream().filter(v -> !isMissing(v)).toList(), NumberStyle::isNumber)) {
        numbers.add(column);
      } else if (dates < 0 && Sampling.mostly(cells, DateText::resembles)) {
        dates = column;
      }
    }
    int filled = rows.stream().mapToInt(Row::filled).filter(n -> n <= width).max().orElse(0);
    return new Shape(width, filled, dates, numbers);
  }

  static boolean isValue(String cell) {
    return isNumber(cell) || DateText.resembles(cell);
  }

  static boolean hasValue(Row row) {
    return row.cells().stream().anyMatch(Shape::isValue);
  }

  boolean dated() {
    return dates >= 0;
  }

  boolean wordsOnly() {
    return !dated() && numbers.isEmpty();
  }

  boolean holdsData(Row row) {
    if (dated()) {
      String date = row.cell(dates);

      return DateText.resembles(date)
          || (!date.isEmpty() && Character.isDigit(date.charAt(0)) && hasNumber(row));
    }
    // A first column of numbers may be dates, and a word there is a header or a total.
    return wordsOnly()
        || (hasNumber(row)
            && !isWord(row.cell(numbers.get(0)))
            && !(row.cell(0).isEmpty() && hasWord(row)));
  }

  /** The last line of words above the first values. A lone date above that is a title. */
  long endOfTitles(List<Row> rows) {
    long end = 0;
    for (Row row : dated() ? rows : List.<Row>of()) {
      if (!holdsData(row)) {
        end = row.line();
      } else if (row.filled() > 1) {
        return end;
      }
    }
    return 0;
  }

  private boolean hasNumber(Row row) {
    return numbers.stream().map(row::cell).anyMatch(NumberStyle::isNumber);
  }

  private boolean hasWord(Row row) {
    return numbers.stream().map(row::cell).anyMatch(Shape::isWord);
  }

  private static boolean isWord(String cell) {
    return !isNumber(cell) && !isMissing(cell);
  }

  /** Whether a row between the header and the first good one is data all the same, not units. */
  boolean leadingData(Row row) {
    return !dated() && (width == 1 || row.cells().stream().anyMatch(NumberStyle::isNumber));
  }

  /** Whether a row after the last good one is a row of data all the same, and not a footer. */
  boolean faultyData(Row row) {
    return !dated()
        && row.cells().size() == width
        && (!hasWord(row)
            || (hasNumber(row)
                && !row.cell(0).matches("(?i)(totals?|sum|mean|average|count|rows|end)\\b.*")));
  }

  /** The row that names the most columns, and of equals the nearest to the data. */
  Optional<Row> likeliestHeader(List<Row> above) {
    Optional<Row> nearest = above.stream().reduce((upper, lower) -> lower);
    return above.stream()
        .filter(row -> 2 * named(row) > filled || (row.filled() == filled - 1 && filled > 2))
        .max(Comparator.comparingInt(this::headerScore).thenComparingLong(Row::line))
        .or(() -> nearest.filter(this::namesOne));
  }

  /** The header of a series that R wrote with its dates as row names. */
  private boolean namesOne(Row row) {
    return filled == 2 && row.cells().size() == 1 && row.cell(0).matches("\\w+");
  }

  private int headerScore(Row row) {
    boolean namesDates = row.filled() > 1 && row.cells().stream().anyMatch(ColumnNames::namesDates);
    int values = (int) row.cells().stream().filter(Shape::unlikeAName).count();
    return named(row)
        - values
        + (namesDates ? 2 : 0)
        - (row.comment() || row.filled() > width ? 1 : 0);
  }

  /** A number or a mark for a missing one. A tenor such as 6M may be a name. */
  private static boolean unlikeAName(String cell) {
    return !cell.isEmpty() && (isMissing(cell) || (isNumber(cell) && !cell.endsWith("M")));
  }

  /** The number of distinct names. An index column, which comes first, may have an empty one. */
  private int named(Row row) {
    Set<String> names = new HashSet<>(row.cells().subList(0, Math.min(row.filled(), width)));
    if (!row.cell(0).isEmpty()) {
      names.remove("");
    }
    return row.filled() >= filled && row.cells().size() >= width
        ? Math.max(names.size(), filled / 2 + 1)
        : names.size();
  }
}

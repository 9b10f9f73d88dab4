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
  static final int LONGEST_SUMMARY = 100;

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
      List<String> given = cells.stream().filter(cell -> !isMissing(cell)).toList();
      if (Sampling.mostly(given, NumberStyle::isNumber)) {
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

  /** Whether a cell holds text that is no number, no date and no mark for a missing one. */
  static boolean isLabel(String cell) {
    return isWord(cell) && !DateText.resembles(cell);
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

  /**
   * The line of the last headings above the first full and dated row, or 0. Narrow rows above them
   * are titles or a summary, even if they hold dates and numbers, as Refinitiv's do. Dates that are
   * bare numbers stand in the first column.
   */
  long endOfTitles(List<Row> rows) {
    Set<Object> seen = new HashSet<>();
    long end = 0;
    for (int i = 0; i < Math.min(LONGEST_SUMMARY, (rows.size() + 1) / 2); i++) {
      Row row = rows.get(i);
      String date = row.cell(Math.max(dates, 0));
      if (DateStyle.isDate(date, !dated()) && (filled == 1 || 2 * row.filled() > filled + 1)) {
        break;
      }
      // Headings that come again belong to earlier rows of this table.
      boolean fresh = seen.add(row.between(0, 2).cells());
      boolean headings = !hasValue(row) || ColumnNames.namesDates(date);
      end = fresh && headings && row.filled() >= filled - 1 ? row.line() : end;
    }
    return end;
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
    return above.stream()
        .filter(row -> 2 * named(row) > filled || lacksRowNames(row))
        .max(Comparator.comparingInt(this::headerScore).thenComparingLong(Row::line));
  }

  /** R gives its row names no heading. Above one series, only a bare word can be such a header. */
  private boolean lacksRowNames(Row row) {
    boolean word = row.cells().size() == 1 && row.cell(0).matches("\\w+");
    return row.filled() == filled - 1 && (filled > 2 || word);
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

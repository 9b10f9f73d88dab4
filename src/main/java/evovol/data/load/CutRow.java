package evovol.data.load;

import evovol.data.check.Check;
import evovol.data.check.CheckLog;
import evovol.table.Column;
import evovol.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the row in which a download broke off. Many whole files also lack their last line end, so
 * the row must show the cut: it lacks cells, or its last cell is unlike those of its neighbours.
 */
final class CutRow {
  private static final int NEIGHBOURS = 20;
  private static final int FEWEST_NEIGHBOURS = 10;

  private CutRow() {}

  /** These rows of a table, less one that is cut. */
  static int[] leftOut(Table table, int[] rows, CheckLog log) {
    int at =
        IntStream.range(0, rows.length)
            .filter(i -> table.breaksOffIn(rows[i]).isPresent())
            .findFirst()
            .orElse(-1);
    int[] near =
        IntStream.range(Math.max(0, at - NEIGHBOURS), Math.min(rows.length, at + NEIGHBOURS + 1))
            .filter(i -> i != at)
            .map(i -> rows[i])
            .toArray();
    if (at < 0 || near.length < FEWEST_NEIGHBOURS) {
      return rows;
    }
    int row = rows[at];
    Column column = table.breaksOffIn(row).orElseThrow();
    if (!lacksCells(table, column, row, near) && !cellIsCut(column, row, near)) {
      return rows;
    }
    String finding =
        "line %s of %s breaks off at \"%s\" in %s, as if a download was cut. If it is whole, end the line."
            .formatted(table.line(row), table.name(), column.text(row), column.name());
    return log.repair(Check.CUT, Cells.cell(table, column, row, column.numberOrGap(row)), finding)
        ? Arrays.stream(rows).filter(other -> other != row).toArray()
        : rows;
  }

  private static boolean lacksCells(Table table, Column last, int row, int[] near) {
    List<Column> columns = table.columns();
    int at = columns.indexOf(last);
    // A row that has all its cells, and ends in several empty ones, was written so.
    boolean blankEnd =
        at == columns.size() - 1 && at > 0 && columns.get(at - 1).text(row).isEmpty();
    return !blankEnd
        && columns.subList(at, columns.size()).stream()
            .filter(column -> column.text(row).isEmpty())
            .anyMatch(
                column -> Arrays.stream(near).noneMatch(other -> column.text(other).isEmpty()));
  }

  private static boolean cellIsCut(Column column, int row, int[] near) {
    String cell = column.text(row);
    int[] known = Arrays.stream(near).filter(r -> !Double.isNaN(column.numberOrGap(r))).toArray();
    if (!column.numeric() || cell.isEmpty() || known.length < FEWEST_NEIGHBOURS) {
      return false;
    }
    List<String> others = Arrays.stream(known).mapToObj(column::text).toList();
    Predicate<Predicate<String>> all = test -> others.stream().allMatch(test);
    double size = Math.abs(column.numberOrGap(row));
    double[] sizes =
        Arrays.stream(known).mapToDouble(r -> Math.abs(column.numberOrGap(r))).sorted().toArray();
    boolean unreadable = Double.isNaN(size) && (!column.missing(row) || cell.equals("-"));
    boolean fixedDecimals = all.test(other -> tail(other) == tail(others.get(0)));
    boolean shorter = all.test(other -> other.length() > cell.length() + 1);
    // Losing digits before the point makes a number far smaller, and losing its exponent far
    // larger.
    boolean lostDigits = shorter && (tail(cell) <= 1 || digits(cell) <= 1) && size < sizes[0];
    boolean lostExponent =
        size > 100 * sizes[sizes.length - 1]
            && size < 10
            && !cell.matches(".*[eE][-+]?0*[1-9]\\d*")
            && others.stream().anyMatch(other -> other.matches(".*\\d[eE]-\\d+"));
    return unreadable
        || lostExponent
        || lostDigits
        || (fixedDecimals && !Double.isNaN(size) && tail(cell) < tail(others.get(0)));
  }

  /** The characters from the decimal mark on. */
  private static int tail(String cell) {
    int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return mark < 0 ? 0 : cell.length() - mark;
  }

  private static int digits(String cell) {
    return cell.replaceAll("\\D", "").replaceFirst("^0+", "").length();
  }
}

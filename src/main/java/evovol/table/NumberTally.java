package evovol.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a column's cells say about its numbers. */
final class NumberTally {
  final List<String> cells;

  /** Each cell as it reads with a decimal point, or NaN. */
  final double[] withPoints;

  /** The first row whose value depends on the decimal mark, such as 1,234, or -1. */
  int doubtful = -1;

  private int numbers;
  private int words;
  private int onlyWithPoint;
  private int onlyWithComma;

  /** The flag is false for dates or times, which never count as numbers. */
  NumberTally(List<String> cells, boolean mayBeNumbers) {
    this.cells = cells;
    withPoints = new double[cells.size()];
    Arrays.fill(withPoints, Double.NaN);
    words = mayBeNumbers ? 0 : cells.size();
    for (int row = 0; mayBeNumbers && row < withPoints.length; row++) {
      String cell = cells.get(row);
      double point = NumberStyle.POINT.parse(cell);
      withPoints[row] = point;
      double comma = withComma(cell, point);
      if (!Double.isNaN(point) || !Double.isNaN(comma)) {
        numbers++;
        onlyWithPoint += Double.isNaN(comma) ? 1 : 0;
        onlyWithComma += Double.isNaN(point) ? 1 : 0;
        doubtful = doubtful < 0 && Math.abs(point - comma) > 0 ? row : doubtful;
      } else if (!NumberStyle.isMissing(cell) && !cell.equals(Row.UNCALCULATED)) {
        words++;
      }
    }
  }

  /**
   * It takes short cuts for the commonest cells: one with no mark, which reads alike in both
   * styles, and one whose last point is not followed by three digits, which cannot group thousands.
   */
  private static double withComma(String cell, double withPoint) {
    int point = cell.lastIndexOf('.');
    if (point < 0) {
      return cell.indexOf(',') < 0 ? withPoint : NumberStyle.COMMA.parse(cell);
    }
    int end = point + 1;
    while (end < cell.length() && Character.isDigit(cell.charAt(end))) {
      end++;
    }
    return end - point == 4 ? NumberStyle.COMMA.parse(cell) : Double.NaN;
  }

  /** Whether at least half of the values are numbers, as in an empty column. */
  boolean numeric() {
    return numbers >= words;
  }

  /** The style that the cells prove, if they prove one. */
  Optional<NumberStyle> proven() {
    return onlyWithPoint + onlyWithComma == 0 || !numeric()
        ? Optional.empty()
        : Optional.of(onlyWithPoint >= onlyWithComma ? NumberStyle.POINT : NumberStyle.COMMA);
  }
}

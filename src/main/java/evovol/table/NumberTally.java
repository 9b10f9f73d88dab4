package evovol.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a column's cells say about its numbers.
 *
 * @param point cells that are numbers only with a decimal point
 * @param comma cells that are numbers only with a decimal comma
 * @param either cells that are numbers both ways
 * @param doubtful the first of those whose value depends on the choice, such as 1,234, or ""
 * @param withPoints each cell as it reads with a decimal point, or NaN
 */
record NumberTally(
    int point, int comma, int either, int words, String doubtful, double[] withPoints) {
  static NumberTally of(List<String> cells) {
    int point = 0;
    int comma = 0;
    int either = 0;
    int words = 0;
    String doubtful = "";
    double[] withPoints = new double[cells.size()];
    Arrays.fill(withPoints, Double.NaN);
    for (int row = 0; row < withPoints.length; row++) {
      String cell = cells.get(row);
      if (NumberStyle.isMissing(cell) || cell.equals(Row.UNCALCULATED)) {
        continue;
      }
      double withPoint = NumberStyle.POINT.parse(cell);
      withPoints[row] = withPoint;
      double withComma = withComma(cell, withPoint);
      if (Double.isNaN(withPoint)) {
        words += Double.isNaN(withComma) ? 1 : 0;
        comma += Double.isNaN(withComma) ? 0 : 1;
      } else if (Double.isNaN(withComma)) {
        point++;
      } else {
        either++;
        doubtful = doubtful.isEmpty() && withPoint != withComma ? cell : doubtful;
      }
    }
    return new NumberTally(point, comma, either, words, doubtful, withPoints);
  }

  /** That of a column of dates or times, which is not read as numbers. */
  static NumberTally ofWords() {
    return new NumberTally(0, 0, 0, 1, "", new double[0]);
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
    while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
      end++;
    }
    return end - point == 4 ? NumberStyle.COMMA.parse(cell) : Double.NaN;
  }

  /** Whether at least half of the values are numbers, as in an empty column. */
  boolean numeric() {
    return point + comma + either >= words;
  }

  /** The style that the cells prove, if they prove one. */
  Optional<NumberStyle> proven() {
    if (point + comma == 0 || !numeric()) {
      return Optional.empty();
    }
    return Optional.of(point >= comma ? NumberStyle.POINT : NumberStyle.COMMA);
  }
}

package evovol.table;

import java.util.List;
import java.util.Optional;

/**
 * What a column's cells say about its numbers.
 *
 * @param point cells that are numbers only with a decimal point
 * @param comma cells that are numbers only with a decimal comma
 * @param either cells that are numbers both ways
 * @param doubtful the first of those whose value depends on the choice, such as 1,234, or ""
 */
record NumberTally(int point, int comma, int either, int words, String doubtful) {
  static NumberTally of(List<String> cells) {
    int point = 0;
    int comma = 0;
    int either = 0;
    int words = 0;
    String doubtful = "";
    for (String cell : cells) {
      if (NumberStyle.isMissing(cell) || cell.equals(Row.UNCALCULATED)) {
        continue;
      }
      double withPoint = NumberStyle.POINT.parse(cell);
      double withComma = cannotGroup(cell) ? Double.NaN : NumberStyle.COMMA.parse(cell);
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
    return new NumberTally(point, comma, either, words, doubtful);
  }

  /** A shortcut for the commonest cell: one whose last point is not followed by three digits. */
  private static boolean cannotGroup(String cell) {
    int point = cell.lastIndexOf('.');
    int end = point + 1;
    while (point >= 0 && end < cell.length() && Character.isDigit(cell.charAt(end))) {
      end++;
    }
    return point >= 0 && end - point != 4;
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

package evovol.table;

import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** One column of a table, oldest row first. */
public final class Column {
  private static final Pattern TRUTH =
      Pattern.compile("(?i)(true|yes|wahr|vrai)|false|no|falsch|faux");
  private static final Pattern WITH_UNIT =
      Pattern.compile("[-+\\d.,]*\\d\\h?([\\p{L}\u00b0][^\\d\\h]*)");

  /** Empty when nothing settles what a cell like 1,234 means. */
  final Optional<NumberStyle> style;

  private final Origin origin;
  private final String name;
  private final List<String> cells;
  private final List<Row> rows;
  private final NumberTally tally;

  Column(
      Origin origin, String name, List<Row> rows, NumberTally tally, Optional<NumberStyle> style) {
    this.origin = origin;
    this.name = name;
    this.rows = rows;
    this.tally = tally;
    this.style = style;
    cells = tally.cells;
  }

  /** The header's text, or the column's position from 1 where it has none. */
  public String name() {
    return name;
  }

  /** Whether at least half of its values are numbers. An empty column is, and the dates are not. */
  public boolean numeric() {
    return tally.numeric();
  }

  /** A new array of the values, with NaN where one is missing. A word is bad input. */
  public double[] numbers() {
    return IntStream.range(0, cells.size()).mapToDouble(this::number).toArray();
  }

  /** One value, or NaN if it is missing. A word is bad input. */
  public double number(int row) {
    double known = style.orElse(null) == NumberStyle.POINT ? tally.withPoints[row] : Double.NaN;
    return Double.isNaN(known) ? number(cells.get(row), rows.get(row).line()) : known;
  }

  /** One value, or NaN if the cell holds anything else. */
  public double numberOrGap(int row) {
    return style.orElse(NumberStyle.POINT).parse(cells.get(row));
  }

  /** The cell as written, without surrounding spaces. */
  public String text(int row) {
    return cells.get(row);
  }

  /** Whether the cell is empty, or one of the marks for a missing value, such as NA. */
  public boolean missing(int row) {
    return NumberStyle.isMissing(cells.get(row));
  }

  /**
   * Whether the values are written with a percent sign, which {@link #number} drops. The first that
   * is not zero decides, so later rows cannot change the answer.
   */
  public boolean inPercent() {
    return IntStream.range(0, cells.size())
        .filter(row -> Math.abs(numberOrGap(row)) > 0)
        .limit(1)
        .anyMatch(row -> cells.get(row).contains("%"));
  }

  /** Whether its values are all true or false, which {@link #number} reads as 1 and 0. */
  public boolean holdsTruths() {
    return !numeric() && present().allMatch(TRUTH.asMatchPredicate());
  }

  /**
   * This column without a suffix that all its values share. K on every cell is a unit, such as
   * kelvins, and only among other sizes does it show that it means thousands.
   */
  public Column withoutUnit() {
    Matcher first = WITH_UNIT.matcher(present().findFirst().orElse(""));
    if (!first.matches() || !present().allMatch(cell -> cell.endsWith(first.group(1)))) {
      return this;
    }
    List<String> bare =
        cells.stream().map(cell -> Row.trim(Strings.CS.removeEnd(cell, first.group(1)))).toList();
    NumberTally own = new NumberTally(bare, true);
    return new Column(origin, name, rows, own, own.proven().or(() -> style));
  }

  private Stream<String> present() {
    return cells.stream().filter(cell -> !NumberStyle.isMissing(cell));
  }

  void noteFailedCalculations() {
    int[] failed =
        IntStream.range(0, cells.size())
            .filter(row -> Double.isNaN(tally.withPoints[row]) && missing(row))
            .filter(row -> NumberStyle.isFailure(cells.get(row)))
            .toArray();
    if (failed.length > 0) {
      origin.note(
          "%s is %s on line %d. Such cells are taken as missing: %d.",
          name, cells.get(failed[0]), rows.get(failed[0]).line(), failed.length);
    }
  }

  /** The value of a cell of this column, which a stream may have read from a later line. */
  double number(String cell, long line) {
    if (style.isEmpty()) {
      String why =
          "and nothing in the file shows whether that mark is a decimal or groups thousands. Set {decimal} to point or comma.";
      throw origin.badCell(rows.get(tally.doubtful).line(), name, text(tally.doubtful), why);
    }
    double value = style.get().parse(cell);
    if (!Double.isNaN(value) || NumberStyle.isMissing(cell)) {
      return value;
    }
    Matcher truth = TRUTH.matcher(cell);
    if (!numeric() && truth.matches()) {
      return truth.group(1) != null ? 1 : 0;
    } else if (Row.UNCALCULATED.equals(cell)) {
      throw origin.fault(line, "%s is %s", name, Row.RECALCULATE);
    } else if (NumberStyle.isNumber(cell)) {
      String why = "but the column is read with a decimal %s. Correct the cell, or set {decimal}.";
      throw origin.badCell(line, name, cell, why.formatted(Parameters.spelling(style.get())));
    }
    String remedy =
        cell.contains("\ufffd")
            ? "The file is in another encoding: set {encoding}."
            : "Correct it, or leave the cell empty if it is missing.";
    throw origin.badCell(line, name, cell, "which is not a number. " + remedy);
  }
}

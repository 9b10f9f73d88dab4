package evovol.table;

import static evovol.table.NumberStyle.COMMA;
import static evovol.table.NumberStyle.POINT;
import static java.util.function.Predicate.not;

import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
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

  /** Its place in the file, from 0. */
  final int index;

  /**
   * At first what its own cells prove, and then what its table settles on. It stays empty if
   * nothing shows what a cell like 1,234 means.
   */
  Optional<NumberStyle> style = Optional.empty();

  private final Layout layout;
  private final List<String> cells;
  private final boolean numeric;

  private Column(Layout layout, int index, List<String> cells, boolean holdsDates) {
    this.layout = layout;
    this.index = index;
    this.cells = cells;
    List<String> given =
        holdsDates ? List.of() : present().filter(not(Row.UNCALCULATED::equals)).toList();
    List<String> notWithPoint = given.stream().filter(not(POINT::reads)).toList();
    long commas = notWithPoint.stream().filter(COMMA::reads).count();
    numeric = !holdsDates && 2 * (notWithPoint.size() - commas) <= given.size();
    if (numeric) {
      // Of the cells that read in only one style, the majority decides.
      Stream<String> notWithComma = given.stream().filter(not(COMMA::reads));
      long points = notWithComma.filter(POINT::reads).limit(commas + 1).count();
      style = Optional.of(points >= commas ? POINT : COMMA).filter(any -> points + commas > 0);
    }
  }

  /** A column's style is the stated one, else what its cells prove, else what the others prove. */
  static List<Column> all(Layout layout, IntPredicate holdsDates, Source source) {
    List<Column> all = new ArrayList<>();
    for (int c = 0; c < layout.names().size(); c++) {
      all.add(new Column(layout, c, layout.cells(c), holdsDates.test(c)));
    }
    List<NumberStyle> proven = all.stream().flatMap(c -> c.style.stream()).distinct().toList();
    for (Column column : all) {
      boolean stored = source.storedNumbers.contains(column.name());
      column.style =
          (stored ? Optional.of(POINT) : layout.origin().options().decimal)
              .or(() -> column.style)
              .or(() -> proven.stream().findFirst().filter(only -> proven.size() == 1))
              .or(() -> Optional.of(POINT).filter(point -> !column.needsProof(source)));
    }
    all.stream().filter(Column::numeric).forEach(Column::noteFailedCalculations);
    return List.copyOf(all);
  }

  /** 1,234 may be read either way. Only semicolons hint at a country where 1.234 may be too. */
  private boolean needsProof(Source source) {
    boolean semicolons = "semicolon".equals(source.separator);
    return doubtful().filter(row -> semicolons || row.cell(index).contains(",")).isPresent();
  }

  /** The header's text, or the column's position from 1 where it has none. */
  public String name() {
    return layout.names().get(index);
  }

  /** Whether at least half of its values are numbers. An empty column is, and the dates are not. */
  public boolean numeric() {
    return numeric;
  }

  /** A new array of the values, with NaN where one is missing. A word is bad input. */
  public double[] numbers() {
    return IntStream.range(0, cells.size()).mapToDouble(this::number).toArray();
  }

  /** One value, or NaN if it is missing. A word is bad input. */
  public double number(int row) {
    return number(cells.get(row), layout.body().get(row));
  }

  /** One value, or NaN if the cell holds anything else. */
  public double numberOrGap(int row) {
    return style.orElse(POINT).parse(cells.get(row));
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
    Column unitless = new Column(layout, index, bare, false);
    unitless.style = unitless.style.or(() -> style);
    return unitless;
  }

  private Stream<String> present() {
    return cells.stream().filter(cell -> !NumberStyle.isMissing(cell));
  }

  /** The first row whose value depends on the decimal mark, as that of 1,234 does. */
  private Optional<Row> doubtful() {
    return IntStream.range(0, cells.size())
        .filter(row -> Math.abs(POINT.parse(text(row)) - COMMA.parse(text(row))) > 0)
        .mapToObj(layout.body()::get)
        .findFirst();
  }

  private void noteFailedCalculations() {
    int[] failed =
        IntStream.range(0, cells.size()).filter(row -> NumberStyle.isFailure(text(row))).toArray();
    if (failed.length > 0) {
      String note = "%s is %s on line %d. Such cells are taken as missing: %d.";
      long line = layout.body().get(failed[0]).line();
      layout.origin().note(note, name(), text(failed[0]), line, failed.length);
    }
  }

  /** The value of a cell of this column, which a stream may have read from a later row. */
  double number(String cell, Row row) {
    if (style.isEmpty()) {
      String why =
          "and nothing in the file shows whether that mark is a decimal or groups thousands. Set {decimal} to point or comma.";
      throw layout.badCell(doubtful().orElseThrow(), index, why);
    }
    double value = style.get().parse(cell);
    if (!Double.isNaN(value) || NumberStyle.isMissing(cell)) {
      return value;
    }
    Matcher truth = TRUTH.matcher(cell);
    if (!numeric() && truth.matches()) {
      return truth.group(1) != null ? 1 : 0;
    } else if (Row.UNCALCULATED.equals(cell)) {
      throw layout.origin().fault(row.line(), "%s is %s", name(), Row.RECALCULATE);
    } else if (NumberStyle.isNumber(cell)) {
      String why = "but the column is read with a decimal %s. Correct the cell, or set {decimal}.";
      throw layout.badCell(row, index, why.formatted(Parameters.spelling(style.get())));
    }
    String remedy =
        cell.contains("\ufffd")
            ? "The file is in another encoding: set {encoding}."
            : "Correct it, or leave the cell empty if it is missing.";
    throw layout.badCell(row, index, "which is not a number. " + remedy);
  }
}

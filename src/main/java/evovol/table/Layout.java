package evovol.table;

import evovol.error.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which rows of a file are its header and its body.
 *
 * @param header {@link Row#NONE} if there is none
 * @param names one for each column: the header's text, or the position from 1 where there is none
 * @param skipped the titles, comments and footers
 */
record Layout(
    Origin origin, Row header, List<String> names, List<Row> body, List<Row> skipped, Shape shape) {
  static Layout of(List<Row> all, Origin origin) {
    Optional<Integer> stated = origin.options().header;
    int headerLine = stated.orElse(0);
    List<Row> rows = StackedTables.first(all, headerLine, origin);
    List<Row> below = rows.stream().filter(r -> r.line() > headerLine && !r.comment()).toList();
    Shape shape = Shape.of(below.subList(below.size() / 3, below.size()));
    List<Row> led = below.stream().filter(row -> !row.cell(0).isEmpty()).toList();
    boolean bareDates =
        !shape.dated() && !led.isEmpty() && DateStyle.isDate(led.get(led.size() / 2).cell(0), true);
    long titlesEnd = shape.dated() || bareDates ? shape.endOfTitles(below) : 0;
    Predicate<Row> isData = row -> row.line() > titlesEnd && shape.holdsData(row);
    // Above dates that are numbers, a row of numeric tickers differs from data by its empty corner.
    Row first =
        below.stream()
            .filter(isData)
            .dropWhile(row -> bareDates && row.cell(0).isEmpty())
            .skip(stated.isEmpty() && shape.wordsOnly() ? 1 : 0)
            .findFirst()
            .orElseThrow(
                () -> origin.fault("there are no rows of data. Check that the file is whole."));
    int end = below.size() - 1;
    while (!isData.test(below.get(end))) {
      end--;
    }
    List<Row> above = rows.subList(0, rows.indexOf(first));
    if (stated.isEmpty()) {
      above = new TwoRowHeader(above, first).joined(shape.filled());
    }
    Optional<Row> named = above.stream().filter(row -> row.line() == headerLine).findFirst();
    if (headerLine > 0 && named.isEmpty()) {
      throw origin.fault(headerLine, "this line is empty, but {header} names it.");
    }
    Row header = (stated.isEmpty() ? shape.likeliestHeader(above) : named).orElse(Row.NONE);
    List<Row> body = new ArrayList<>();
    List<Row> skipped = new ArrayList<>();
    for (Row row : above) {
      boolean inside = header.line() > 0 && row.line() > header.line() && shape.leadingData(row);
      (inside && row.mayHoldData(header) ? body : skipped).add(row);
    }
    for (Row row : rows.subList(rows.indexOf(first), rows.size())) {
      boolean inside = row.line() <= below.get(end).line() || shape.faultyData(row);
      (inside && row.mayHoldData(header) ? body : skipped).add(row);
    }
    skipped.remove(header);
    return new Layout(origin, header, names(header, body, shape), body, skipped, shape);
  }

  static void noteSkipped(int count, Optional<Row> first, Origin origin) {
    String lines =
        count == 1 ? "1 line that is not data," : count + " lines that are not data, the first";
    first.ifPresent(
        row ->
            origin.note(
                "skipped %s on line %d: %s.",
                lines, row.line(), Origin.quote(String.join(" ", row.cells()).strip())));
  }

  private static List<String> names(Row header, List<Row> body, Shape shape) {
    List<String> names = new ArrayList<>(header.cells());
    if (!names.isEmpty()) {
      names.set(0, names.get(0).replaceFirst("^#\\s*(?=\\S)", ""));
      // R's write.table leaves the column of row names out of the header.
      if (shape.filled() == names.size() + 1
          && !ColumnNames.namesDates(names.get(0))
          && body.stream().allMatch(row -> row.cells().size() == names.size() + 1)
          && body.stream().map(row -> row.cell(0)).distinct().count() == body.size()) {
        names.add(0, "");
      }
    }
    Row named = new Row(header.line(), names);
    int filled = body.stream().mapToInt(Row::filled).reduce(named.filled(), Math::max);
    return numbered(
        named.between(0, Math.min(filled, names.isEmpty() ? shape.width() : names.size())).cells());
  }

  private static List<String> numbered(List<String> names) {
    return IntStream.range(0, names.size())
        .mapToObj(c -> names.get(c).isEmpty() ? String.valueOf(c + 1) : names.get(c))
        .toList();
  }

  /** The same file with its cells or rows rearranged. */
  Layout with(List<String> otherNames, List<Row> otherBody) {
    return new Layout(
        origin, header, numbered(otherNames), otherBody, skipped, Shape.of(otherBody));
  }

  /** Refuses a row with too many cells, and notes those with too few and the skipped lines. */
  Layout checked() {
    noteSkipped(skipped.size(), skipped.stream().findFirst(), origin);
    body.forEach(this::checkWidth);
    List<Row> cutShort = body.stream().filter(row -> row.cells().size() < names.size()).toList();
    if (!cutShort.isEmpty()) {
      String note =
          "rows with fewer than %d cells: %d, the first on line %d. Their last values are taken as missing.";
      origin.note(note, names.size(), cutShort.size(), cutShort.get(0).line());
    }
    return this;
  }

  void checkWidth(Row row) {
    if (row.filled() > names.size()) {
      String fault =
          "%d cells, but the table has %d columns. Quote any cell that holds the separator, or set {separator}.";
      throw origin.fault(row.line(), fault, row.filled(), names.size());
    }
  }

  /** Where the first column holds labels, a last row of totals has the shape of data. */
  Layout withoutTotals() {
    Row last = body.get(body.size() - 1);
    List<Row> above = body.subList(0, body.size() - 1);
    // A label that other rows share is data: SUM and TOTAL are also tickers.
    if (above.isEmpty()
        || !last.cell(0).matches("(?i)(grand )?(totals?|sum|mean|average):?")
        || above.stream().anyMatch(row -> row.cell(0).equals(last.cell(0)))) {
      return this;
    }
    origin.note("line %d sums up the others, and is left out.", last.line());
    return with(names, above);
  }

  /** The columns that pass a test, from the left. */
  List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  /** The column of exactly this name, else in any letter case. Two such columns are bad input. */
  Optional<Integer> column(String name) {
    Predicate<String> fits = names.contains(name) ? name::equals : name::equalsIgnoreCase;
    List<Integer> found = columns(c -> fits.test(names.get(c)));
    if (found.size() > 1) {
      String fault = "columns %d and %d are both named %s. Rename one.";
      throw origin.fault(fault, found.get(0) + 1, found.get(1) + 1, name);
    }
    return found.stream().findFirst();
  }

  /** Whether the header gives this column a name. */
  boolean named(int column) {
    return !names.get(column).equals(String.valueOf(column + 1));
  }

  boolean namesDates(int column) {
    return ColumnNames.namesDates(names.get(column));
  }

  List<String> cells(int column) {
    return Row.column(body, column);
  }

  /** Cells from all parts of a column. */
  List<String> sample(int column) {
    return Row.column(Sampling.spread(body), column);
  }

  /** A fault that starts by quoting a cell, as in: rv is "abc", which is not a number. */
  BadInputException badCell(Row row, int column, String why) {
    String name = named(column) ? names.get(column) : "column " + names.get(column);
    return origin.fault(row.line(), "%s is %s, " + why, name, Origin.quote(row.cell(column)));
  }
}

package evovol.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which rows of a file are its header and its body. Titles, comments and footers are noted.
 *
 * @param names one for each column: the header's text, or the position from 1 where there is none
 */
record Layout(Optional<Row> header, List<String> names, List<Row> body, Shape shape) {

  static Layout of(List<Row> all, Origin origin) {
    if (all.isEmpty()) {
      throw origin.fault("the file is empty. It needs a header and rows of data.");
    }
    Optional<Integer> stated = origin.options().header();
    int headerLine = stated.orElse(0);
    List<Row> rows = StackedTables.first(all, headerLine, origin);
    List<Row> below = rows.stream().filter(r -> r.line() > headerLine && !r.comment()).toList();
    Shape shape = Shape.of(Sampling.spread(below.subList(below.size() / 3, below.size())));
    long titlesEnd =
        Math.max(shape.endOfTitles(below), StackedTables.headerBelowSummary(below, shape));
    Predicate<Row> isData = row -> row.line() > titlesEnd && shape.holdsData(row);
    long first =
        below.stream()
            .filter(isData)
            .skip(stated.isEmpty() && shape.wordsOnly() ? 1 : 0)
            .findFirst()
            .orElseThrow(
                () -> origin.fault("there are no rows of data. Check that the file is whole."))
            .line();
    int end = below.size() - 1;
    while (!isData.test(below.get(end))) {
      end--;
    }
    long last = below.get(end).line();
    List<Row> above = rows.stream().takeWhile(row -> row.line() < first).toList();
    Optional<Row> single =
        stated.isEmpty() ? shape.likeliestHeader(above) : statedHeader(above, headerLine, origin);
    Optional<Row> merged =
        stated.isEmpty() ? MergedHeader.around(single, above, shape.filled()) : Optional.empty();
    Optional<Row> header = merged.or(() -> single);
    List<Row> body = new ArrayList<>();
    List<Row> skipped = new ArrayList<>();
    long headed = header.map(Row::line).orElse(Long.MAX_VALUE);
    for (Row row : rows) {
      if (merged.isPresent() && (row.line() == headed || row.line() == headed + 1)) {
        continue;
      }
      boolean belowHeader = headed < row.line();
      boolean inside =
          row.line() < first
              ? belowHeader && shape.leadingData(row)
              : row.line() <= last || shape.faultyData(row);
      if (inside && !row.comment() && !repeats(header, row)) {
        body.add(row);
      } else if (!header.equals(Optional.of(row))) {
        skipped.add(row);
      }
    }
    if (!skipped.isEmpty()) {
      noteSkipped(skipped.size(), skipped.get(0), origin);
    }
    Layout layout = new Layout(header, names(header, body, shape), body, shape);
    layout.checkWidths(origin);
    return layout;
  }

  private static Optional<Row> statedHeader(List<Row> above, int line, Origin origin) {
    Optional<Row> header = above.stream().filter(row -> row.line() == line).findFirst();
    if (line > 0 && header.isEmpty()) {
      throw origin.fault(line, "this line is empty, but %s names it.", origin.option("header"));
    }
    return header;
  }

  /** Whether the row is the header again, as where files were joined. */
  static boolean repeats(Optional<Row> header, Row row) {
    return header.isPresent() && header.get().cells().equals(row.cells());
  }

  static void noteSkipped(int count, Row first, Origin origin) {
    origin.note(
        "skipped %s not data, %s line %d: %s.",
        count == 1 ? "1 line that is" : count + " lines that are",
        count == 1 ? "on" : "the first on",
        first.line(),
        Origin.quote(String.join(" ", first.cells()).strip()));
  }

  private static List<String> names(Optional<Row> header, List<Row> body, Shape shape) {
    List<String> names = new ArrayList<>(header.map(Row::cells).orElse(List.of()));
    if (!names.isEmpty()) {
      names.set(0, names.get(0).replaceFirst("^#\\s*(?=\\S)", ""));
    }
    // R's write.table leaves the column of row names out of the header.
    if (header.isPresent()
        && shape.filled() == names.size() + 1
        && !ColumnNames.namesDates(names.get(0))
        && body.stream().allMatch(row -> row.cells().size() == names.size() + 1)
        && body.stream().map(row -> row.cell(0)).distinct().count() == body.size()) {
      names.add(0, "");
    }
    int width = header.isPresent() ? names.size() : shape.width();
    int filled = body.stream().mapToInt(Row::filled).max().orElse(0);
    while (width > filled && (width > names.size() || names.get(width - 1).isEmpty())) {
      width--;
    }
    return IntStream.range(0, width)
        .mapToObj(c -> c < names.size() && !names.get(c).isEmpty() ? names.get(c) : "" + (c + 1))
        .toList();
  }

  private void checkWidths(Origin origin) {
    body.forEach(row -> checkWidth(row, origin));
    List<Row> cutShort = body.stream().filter(row -> row.cells().size() < names.size()).toList();
    if (!cutShort.isEmpty()) {
      origin.note(
          "rows with fewer than %d cells: %d, the first on line %d. Their last values are taken as"
              + " missing.",
          names.size(), cutShort.size(), cutShort.get(0).line());
    }
  }

  void checkWidth(Row row, Origin origin) {
    if (row.filled() > names.size()) {
      throw origin.fault(
          row.line(),
          "%d cells, but the table has %d columns. Quote any cell that holds the separator, or"
              + " set %s.",
          row.filled(),
          names.size(),
          origin.option("separator"));
    }
  }

  /** Where the first column holds labels, a last row of totals has the shape of data. */
  Layout withoutTotals(Origin origin) {
    Row last = body.get(body.size() - 1);
    List<Row> above = body.subList(0, body.size() - 1);
    // A label that other rows share is data: SUM and TOTAL are also tickers.
    if (above.isEmpty()
        || !last.cell(0).matches("(?i)(grand )?(totals?|sum|mean|average):?")
        || above.stream().anyMatch(row -> row.cell(0).equals(last.cell(0)))) {
      return this;
    }
    origin.note("line %d sums up the others, and is left out.", last.line());
    return new Layout(header, names, above, shape);
  }

  /** Whether the header gives this column a name. */
  boolean named(int column) {
    return !names.get(column).equals(String.valueOf(column + 1));
  }

  List<String> cells(int column) {
    return Row.column(body, column);
  }
}

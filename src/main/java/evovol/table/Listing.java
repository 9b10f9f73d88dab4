package evovol.table;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Reads a list in which every row counts, such as one of positions. Where {@link Table#read} would
 * pass over a row as a footer or a total, this leaves it to the caller.
 */
public final class Listing {
  private Listing() {}

  /**
   * The rows below the header.
   *
   * @param isHeader tests a row's cells. If none passes, the first row is the header.
   * @param dates the heading of a column of dates; the rows that have none are then left out
   */
  public static Table read(Path file, Predicate<List<String>> isHeader, Optional<String> dates) {
    Map<String, String> stated = new HashMap<>(Map.of("date", dates.orElse("none")));
    Origin origin = origin(file, stated);
    try (Source source = Source.open(file, origin)) {
      List<Row> rows = source.hold(Limits.BYTES);
      Row header =
          rows.stream().filter(row -> isHeader.test(row.cells())).findFirst().orElse(rows.get(0));
      int dated = dates.map(header.cells()::indexOf).orElse(-1);
      List<Row> body =
          rows.stream()
              .filter(row -> row.line() > header.line() && row.mayHoldData(header))
              .filter(row -> dated < 0 || row.cell(dated).matches(".*\\d.*"))
              .toList();
      if (body.isEmpty()) {
        throw origin.fault(
            "there are no rows %s. Check that the file is whole.",
            dated < 0 ? "of data" : "with a date");
      }
      Rows.Container container = source.rows.container();
      // Round amounts such as "250,000" never prove their style, and commas between cells go with
      // points.
      if ("comma".equals(container.separator())
          && IntStream.range(0, header.cells().size())
              .allMatch(c -> new NumberTally(Row.column(body, c), true).proven().isEmpty())) {
        stated.put("decimal", "point");
      }
      Layout layout =
          new Layout(
              origin(file, stated), Optional.of(header), header.cells(), body, Shape.of(body));
      body.stream().filter(Shape::hasValue).forEach(layout::checkWidth);
      return new Table(container, layout, Timeline.of(layout), source.sha256(), 0);
    }
  }

  private static Origin origin(Path file, Map<String, String> stated) {
    return Origin.of(file, ReadOptions.parse(stated, name -> "the file's " + name));
  }
}

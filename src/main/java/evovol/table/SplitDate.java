package evovol.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A date whose year, month and day stand in three columns. */
final class SplitDate {
  /** The name of the column that is made of them. */
  static final String NAME = "year-month-day";

  private static final List<String> PARTS =
      List.of(
          "year|yr|yyyy|jahr|ann[e\u00e9]e|a[n\u00f1]o|\u5e74",
          "month|mon|mo|mth|mm|monat|mois|mes|\u6708",
          "day|dy|dd|day.?of.?month|tag|jour|d[i\u00ed]a|\u65e5");

  private SplitDate() {}

  static boolean isPart(String name) {
    return PARTS.stream().anyMatch(part -> name.toLowerCase(Locale.ROOT).matches(part));
  }

  /**
   * The layout with the whole date as a new first column, if it has the parts and no other date.
   */
  static Optional<Layout> joined(Layout layout, Origin origin) {
    List<String> names = layout.names();
    int[] parts = PARTS.stream().flatMapToInt(part -> columnOf(part, names)).toArray();
    if (parts.length < PARTS.size()
        || !origin.options().joinsDateParts()
        || layout.shape().dated()
        || names.stream().anyMatch(name -> namesWholeDates(name) && !isPart(name))) {
      return Optional.empty();
    }
    List<Row> body = layout.body().stream().map(row -> prefixed(date(row, parts), row)).toList();
    return Optional.of(
        new Layout(
            layout.header().map(header -> prefixed(NAME, header)),
            Stream.concat(Stream.of(NAME), names.stream()).toList(),
            body,
            Shape.of(Sampling.spread(body))));
  }

  private static boolean namesWholeDates(String name) {
    return ColumnNames.namesDates(name) && !name.matches("(?i)time|zeit");
  }

  private static IntStream columnOf(String part, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(c -> names.get(c).toLowerCase(Locale.ROOT).matches(part))
        .limit(1);
  }

  /** The month may be a name. pandas writes a whole number as 3.0 in a column that has a gap. */
  private static String date(Row row, int[] parts) {
    return String.join(
        "-", IntStream.of(parts).mapToObj(c -> row.cell(c).replaceFirst("\\.0+$", "")).toList());
  }

  private static Row prefixed(String cell, Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.add(0, cell);
    return new Row(row.line(), cells);
  }
}

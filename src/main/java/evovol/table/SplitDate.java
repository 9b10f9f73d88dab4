package evovol.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A date whose year, month and day stand in three columns. */
final class SplitDate {
  /** The name of the column that is made of them. */
  static final String NAME = "year-month-day";

  private static final List<String> PARTS =
      List.of(
          "(?iu)year|yr|yyyy|jahr|ann[e\u00e9]e|a[n\u00f1]o|\u5e74",
          "(?i)month|mon|mo|mth|mm|monat|mois|mes|\u6708",
          "(?iu)day|dy|dd|day.?of.?month|tag|jour|d[i\u00ed]a|\u65e5");

  private SplitDate() {}

  static boolean isPart(String name) {
    return PARTS.stream().anyMatch(name::matches);
  }

  /** The layout with the whole date as a new first column, if it has the parts and no date. */
  static Layout joined(Layout layout) {
    List<String> names = layout.names();
    List<Integer> parts =
        PARTS.stream()
            .flatMap(part -> layout.columns(c -> names.get(c).matches(part)).stream().limit(1))
            .toList();
    boolean dated = layout.shape().dated() || names.stream().anyMatch(SplitDate::namesWholeDates);
    if (dated || parts.size() < PARTS.size() || !layout.origin().options().joinsDateParts) {
      return layout;
    }
    List<Row> body = new ArrayList<>();
    for (Row row : layout.body()) {
      // The month may be a name. pandas writes a whole number as 3.0 in a column that has a gap.
      List<String> date = parts.stream().map(c -> row.cell(c).replaceFirst("\\.0+$", "")).toList();
      body.add(new Row(row.line(), prefixed(String.join("-", date), row.cells())));
    }
    return layout.with(prefixed(NAME, names), body);
  }

  private static boolean namesWholeDates(String name) {
    return ColumnNames.namesDates(name) && !isPart(name) && !name.matches("(?i)time|zeit");
  }

  private static List<String> prefixed(String first, List<String> cells) {
    return Stream.concat(Stream.of(first), cells.stream()).toList();
  }
}

package evovol.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    return PARTS.stream().anyMatch(part -> is(part, name));
  }

  /**
   * The layout with the whole date as a new first column, if it has the parts and no other date.
   */
  static Layout joined(Layout layout) {
    List<String> names = layout.names();
    List<Integer> parts =
        PARTS.stream()
            .flatMap(part -> layout.columns(c -> is(part, names.get(c))).stream().limit(1))
            .toList();
    if (parts.size() < PARTS.size()
        || !layout.origin().options().joinsDateParts
        || layout.shape().dated()
        || names.stream()
            .anyMatch(
                name -> ColumnNames.namesDates(name) && !isPart(name) && !is("time|zeit", name))) {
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

  private static boolean is(String pattern, String name) {
    return name.toLowerCase(Locale.ROOT).matches(pattern);
  }

  private static List<String> prefixed(String first, List<String> cells) {
    return Stream.concat(Stream.of(first), cells.stream()).toList();
  }
}

package evovol.report;

import evovol.data.check.DataCheck;
import evovol.data.load.TableChecks;
import evovol.data.vendor.Crsp;
import evovol.data.vendor.PriceLayout;
import evovol.data.vendor.TickerColumns;
import evovol.report.layout.TextTable;
import evovol.stats.Vectors;
import evovol.table.Column;
import evovol.table.CsvWriter;
import evovol.table.Dialect;
import evovol.table.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is read, and what is in it.
 *
 * @param first the oldest date, with its time if the file is intraday
 * @param roles the heading of each role that is recognised, behind its ticker if it has one
 * @param dataChecks every fault found, if the file is one daily market
 * @param markets the same for each, if it holds several
 * @param unchecked why the file, or a market in it, cannot be read as a daily market
 */
public record Inspection(
    String file,
    Dialect dialect,
    int rows,
    @Nullable String first,
    @Nullable String last,
    boolean intraday,
    boolean simulated,
    Map<String, String> roles,
    List<ColumnSummary> columns,
    @Nullable List<DataCheck> dataChecks,
    @Nullable Map<String, List<DataCheck>> markets,
    List<String> unchecked,
    List<String> notes) {

  private static final int WIDEST = 40;

  /**
   * One column, leaving out its missing values.
   *
   * @param type number, text, date or time
   * @param first the oldest value: a number or text
   */
  public record ColumnSummary(
      String name,
      String type,
      int count,
      @Nullable String firstDate,
      @Nullable Object first,
      @Nullable String lastDate,
      @Nullable Object last,
      @Nullable Double mean) {}

  /** A column of numbers with a word in it is bad input here, as it would be in use. */
  public static Inspection of(Table table, TableChecks checks) {
    boolean intraday = table.intraday();
    Map<String, String> roles = new LinkedHashMap<>();
    new PriceLayout(table).roles().forEach((role, column) -> roles.put(role.key(), column.name()));
    for (TickerColumns ticker :
        roles.isEmpty() ? TickerColumns.of(table) : List.<TickerColumns>of()) {
      ticker
          .headings()
          .forEach((role, name) -> roles.put(ticker.ticker() + " " + role.key(), name));
    }
    return new Inspection(
        table.name(),
        table.dialect(),
        table.rows(),
        when(table, 0, intraday),
        when(table, table.rows() - 1, intraday),
        intraday,
        table.column("simulated").isPresent(),
        roles,
        table.columns().stream()
            .map(column -> summary(table, column, intraday, !checks.markets().isEmpty()))
            .toList(),
        checks.markets().size() == 1 ? checks.markets().values().iterator().next() : null,
        checks.markets().size() > 1 ? checks.markets() : null,
        checks.refusals(),
        table.notes());
  }

  private static @Nullable String when(Table table, int row, boolean intraday) {
    return table.dated() ? String.valueOf(intraday ? table.stamp(row) : table.date(row)) : null;
  }

  private static ColumnSummary summary(
      Table table, Column column, boolean intraday, boolean checked) {
    String name = column.name();
    boolean numeric = column.numeric();
    String type =
        numeric
            ? "number"
            : name.equals(table.dialect().date())
                ? "date"
                : name.equals(table.dialect().time()) ? "time" : "text";
    double[] values = new double[numeric ? table.rows() : 0];
    // A cut last cell and CRSP's letters are findings of the checks.
    Arrays.setAll(
        values,
        row ->
            checked
                    && (table.breaksOffIn(row).isPresent()
                        || Crsp.isMissingReturn(column.text(row)))
                ? column.numberOrGap(row)
                : column.number(row));
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> numeric ? !Double.isNaN(values[row]) : !column.missing(row))
            .toArray();
    if (rows.length == 0) {
      return new ColumnSummary(name, type, 0, null, null, null, null, null);
    }
    IntFunction<Object> value =
        row ->
            numeric
                ? values[row]
                : type.equals("date") ? "" + when(table, row, intraday) : column.text(row);
    int last = rows[rows.length - 1];
    return new ColumnSummary(
        name,
        type,
        rows.length,
        when(table, rows[0], intraday),
        value.apply(rows[0]),
        when(table, last, intraday),
        value.apply(last),
        numeric
            ? Vectors.mean(Arrays.stream(rows).mapToDouble(row -> values[row]).toArray())
            : null);
  }

  /** For the terminal. */
  public String text() {
    StringBuilder text = new StringBuilder();
    String span = first == null ? "no dates, so in row order" : first + " to " + last;
    fact(text, "file", file + (simulated ? " (simulated)" : ""));
    fact(text, "rows", String.format(Locale.ROOT, "%,d, %s", rows, span));
    fact(text, "encoding", dialect.encoding());
    fact(text, "separator", dialect.separator());
    fact(text, "sheet", dialect.sheet());
    fact(text, "decimal", dialect.decimal());
    fact(text, "header", dialect.header() == null ? "none" : "line " + dialect.header());
    fact(text, "dates", dialect.dateForm());
    TextTable table = new TextTable("column", "type", "role", "count", "first", "last", "mean");
    for (ColumnSummary column : columns) {
      String role =
          roles.entrySet().stream()
              .filter(entry -> entry.getValue().equals(column.name))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElse("");
      table.row(
          shown(column.name),
          column.type,
          role,
          String.valueOf(column.count),
          shown(column.first),
          shown(column.last),
          column.mean == null ? "" : TextTable.figure("%.6g", column.mean));
    }
    text.append('\n').append(table);
    if (dataChecks != null) {
      text.append(findings("Checks", dataChecks));
    }
    if (markets != null) {
      markets.forEach((name, found) -> text.append(findings("Checks of " + shown(name), found)));
    }
    unchecked.forEach(
        why -> text.append("\nNot checked as a daily market: ").append(why).append('\n'));
    return text.toString();
  }

  private static String findings(String title, List<DataCheck> checks) {
    StringBuilder text = new StringBuilder("\n" + title + ": ");
    text.append(checks.isEmpty() ? "nothing" : checks.size()).append(" found.\n");
    for (DataCheck found : checks) {
      text.append(
          "%-10s  %-10s  %-8s  %s\n"
              .formatted(found.date(), found.check(), found.action(), found.finding()));
    }
    return text.toString();
  }

  private static void fact(StringBuilder text, String label, @Nullable String value) {
    if (value != null) {
      text.append("%-10s %s\n".formatted(label, value));
    }
  }

  private static String shown(@Nullable Object value) {
    if (value instanceof Double number) {
      return CsvWriter.digits(number);
    }
    String text = value == null ? "" : value.toString().replaceAll("[\\p{Cc}\\s]+", " ");
    return text.length() > WIDEST ? text.substring(0, WIDEST - 3) + "..." : text;
  }
}

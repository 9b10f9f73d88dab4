package evovol.report.layout;

import evovol.table.CsvWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A table, for the page and for export.
 *
 * @param note how to read it, or ""
 */
public record ReportTable(
    String title, List<String> headings, List<List<TableCell>> rows, String note, Look look)
    implements Block {

  public enum Look {
    PLAIN,
    /**
     * A name and one or two groups of three or four figures, which a phone sets one above the
     * other.
     */
    PAIRED,
    /** Shaded cells of one width. */
    HEAT,
    /** A heat map so small that two fit side by side. */
    HALF,
    /** A heat map with too many columns for full names and digits. */
    DENSE,
    /** Closed until the reader opens it. */
    FOLDED
  }

  /** A long table as its first rows, and then the rest folded under another title. */
  public List<ReportTable> cutAt(int shown, String restTitle) {
    return rows.size() <= shown + 2
        ? List.of(this)
        : List.of(
            new ReportTable(title, headings, rows.subList(0, shown), note, look),
            new ReportTable(
                restTitle, headings, rows.subList(shown, rows.size()), "", Look.FOLDED));
  }

  /** The same without the columns that have these headings. */
  public ReportTable without(String... dropped) {
    return only(
        columns().filter(c -> !List.of(dropped).contains(headings.get(c))).boxed().toList());
  }

  private ReportTable only(List<Integer> columns) {
    return new ReportTable(
        title,
        columns.stream().map(headings::get).toList(),
        rows.stream().map(row -> columns.stream().map(row::get).toList()).toList(),
        note,
        look);
  }

  IntStream columns() {
    return IntStream.range(0, headings.size());
  }

  /**
   * The table in parts that each fit a width. The columns of names that lead it are in every part.
   *
   * @param widths those of the columns, each with the gap to the next
   */
  List<ReportTable> split(double[] widths, double room) {
    int names = (int) columns().takeWhile(c -> !figures(c)).count();
    double left = room - Arrays.stream(widths, 0, names).reduce(0, Double::sum);
    List<ReportTable> parts = new ArrayList<>();
    for (int first = names, end; first < widths.length; first = end) {
      end = first + 1;
      while (end < widths.length
          && Arrays.stream(widths, first, end + 1).reduce(0, Double::sum) <= left) {
        end++;
      }
      parts.add(
          only(
              IntStream.concat(IntStream.range(0, names), IntStream.range(first, end))
                  .boxed()
                  .toList()));
    }
    return parts.isEmpty() ? List.of(this) : parts;
  }

  /** The headings and rows, for a terminal. */
  public String text() {
    TextTable table = new TextTable(column -> !figures(column) || marked(column));
    table.row(headings.stream().map(h -> h.replace('²', '2')).toArray(String[]::new));
    for (List<TableCell> row : rows) {
      table.row(row.stream().map(TableCell::ascii).toArray(String[]::new));
      if (hasRange(row)) {
        table.row(row.stream().map(cell -> cell.print().range()).toArray(String[]::new));
      }
    }
    return table.toString();
  }

  static boolean hasRange(List<TableCell> row) {
    return row.stream().anyMatch(cell -> !cell.print().range().isEmpty());
  }

  /** Whether a column's figures may have marks. Set on the left, their digits still line up. */
  boolean marked(int column) {
    return !Collections.disjoint(facts(column), List.of("significant", "in set"));
  }

  /** The figures as bare numbers with every digit. Each further fact of a cell has a column. */
  public String csv() {
    Set<String> names = new LinkedHashSet<>();
    List<Function<List<TableCell>, Object>> fields = new ArrayList<>();
    for (int c = 0; c < headings.size(); c++) {
      int column = c;
      for (String fact : facts(column)) {
        // A model may be named as another column is.
        String name = headings.get(c) + (fact.isEmpty() ? "" : ": " + fact);
        while (!names.add(name)) {
          name += "_";
        }
        fields.add(row -> row.get(column).data().getOrDefault(fact, ""));
      }
    }
    return CsvWriter.text(
        List.copyOf(names),
        rows.stream().map(row -> fields.stream().map(f -> f.apply(row)).toList()));
  }

  private List<String> facts(int column) {
    return rows.stream()
        .flatMap(row -> row.get(column).data().keySet().stream())
        .distinct()
        .toList();
  }

  /** Whether a column holds figures, which are set on the right. */
  boolean figures(int column) {
    return rows.stream().allMatch(row -> row.get(column).figure());
  }

  @Override
  public boolean blank() {
    return rows.isEmpty();
  }

  @Override
  public String markup() {
    Html head = Html.join(columns().mapToObj(this::heading));
    List<Boolean> marked = columns().mapToObj(this::marked).toList();
    Html body = Html.join(rows.stream().map(row -> row(row, marked)));
    Html table =
        Html.of(
            """
            <div class="scroll"><table class="%s" aria-label="%s" data-csv="%s">
            <thead><tr>%s</tr></thead>
            <tbody>
            %s</tbody></table></div>
            %s""",
            switch (look) {
              case PLAIN, FOLDED -> "plain";
              case PAIRED -> "plain paired by-" + (headings.size() % 4 == 1 ? 4 : 3);
              case HEAT, HALF -> "heat";
              case DENSE -> "heat dense";
            },
            title,
            csv(),
            head,
            body,
            note.isEmpty() ? Html.NOTHING : Html.of("<p class=\"note\">%s</p>\n", note));
    Html whole =
        look == Look.FOLDED
            ? Html.folded(title, table)
            : Html.of(
                "<figure class=\"%s\"><figcaption><span>%s</span></figcaption>\n%s</figure>\n",
                look == Look.HALF ? "half" : "table", title, table);
    return whole.markup();
  }

  private Html row(List<TableCell> cells, List<Boolean> marked) {
    return Html.of(
        "<tr>%s</tr>\n", Html.join(columns().mapToObj(c -> cells.get(c).html(marked.get(c)))));
  }

  private Html heading(int column) {
    String kind = marked(column) ? "right marked" : "right";
    Html side = figures(column) ? Html.of(" class=\"%s\"", kind) : Html.NOTHING;
    return Html.of("<th scope=\"col\"%s>%s</th>", side, headings.get(column));
  }
}

package evovol.report.layout;

import java.util.List;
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

  /** Whether a column holds figures, which are set on the right. */
  public boolean figures(int column) {
    return !rows.isEmpty() && rows.get(0).get(column).figure();
  }

  @Override
  public String markup() {
    return html().markup();
  }

  private Html html() {
    Html head =
        Html.join(
            IntStream.range(0, headings.size())
                .mapToObj(
                    c ->
                        Html.of(
                            figures(c)
                                ? "<th scope=\"col\" class=\"right\">%s</th>"
                                : "<th scope=\"col\">%s</th>",
                            headings.get(c))));
    Html body =
        Html.join(
            rows.stream()
                .map(
                    row -> Html.of("<tr>%s</tr>\n", Html.join(row.stream().map(TableCell::html)))));
    Html table =
        Html.of(
            """
            <div class="scroll"><table class="%s" aria-label="%s">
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
            head,
            body,
            note.isEmpty() ? Html.NOTHING : Html.of("<p class=\"note\">%s</p>\n", note));
    return look == Look.FOLDED
        ? Html.folded(title, table)
        : Html.of(
            "<figure class=\"%s\"><figcaption><span>%s</span></figcaption>\n%s</figure>\n",
            look == Look.HALF ? "half" : "table", title, table);
  }
}

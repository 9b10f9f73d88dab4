package evovol.report.html;

import evovol.report.Lead;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a table. Its look only repeats what its text says, so nothing rests on colour.
 *
 * @param attributes for the page alone: a class, a shade or a tip
 * @param link a file beside the page, or ""
 */
record TableCell(String text, boolean figure, Html attributes, String link) {
  static final TableCell EMPTY = figure("");

  /** A bar or a shade is at its fullest when a loss differs by this share. */
  private static final double FULL_CHANGE = 0.25;

  static TableCell words(String text) {
    return new TableCell(text, false, Html.NOTHING, "");
  }

  static TableCell figure(String text) {
    return new TableCell(text, true, Html.NOTHING, "");
  }

  static TableCell digits(double value) {
    return figure(Figures.digits(value, 4));
  }

  static TableCell count(long count) {
    return figure(Figures.count(count));
  }

  /** A p-value, in bold when it is significant. */
  static TableCell probability(double p) {
    TableCell cell = figure(Figures.probability(p));
    return p < Lead.SIGNIFICANCE ? cell.styled("strong") : cell;
  }

  /** A loss over the baseline's, as a change with a bar. */
  static TableCell bar(double ratio) {
    return change(ratio, "bar ");
  }

  /** A loss over the baseline's, as a change on a shade. */
  static TableCell shade(double ratio) {
    return ratio == 1 ? figure(Figures.change(ratio)) : change(ratio, "shade ");
  }

  private static TableCell change(double ratio, String look) {
    return figure(Figures.change(ratio))
        .styled(look + (ratio < 1 ? "better" : "worse"), Math.abs(ratio - 1) / FULL_CHANGE);
  }

  TableCell styled(String classes) {
    return with(Html.of(" class=\"%s\"", classes));
  }

  /** With classes, and a strength from 0 to 1 for them to use. */
  TableCell styled(String classes, double strength) {
    String level = Figures.decimals(strength > 0 ? Math.min(strength, 1) : 0, 2);
    return styled(classes).with(Html.of(" style=\"--level:%s\"", level));
  }

  TableCell tip(@Nullable String tip) {
    return tip == null ? this : with(Html.of(" title=\"%s\"", tip));
  }

  /** With the reason as a tip, if the figure is undefined. */
  TableCell unless(@Nullable String reason) {
    return text.equals(Figures.UNDEFINED) ? tip(reason) : this;
  }

  TableCell starred() {
    return new TableCell(text + "*", figure, attributes, link);
  }

  TableCell linkedTo(String file) {
    return new TableCell(text, figure, attributes, file);
  }

  private TableCell with(Html attribute) {
    return new TableCell(text, figure, Html.of("%s%s", attributes, attribute), link);
  }

  Html html() {
    Html content = link.isEmpty() ? Html.text(text) : Html.of("<a href=\"%s\">%s</a>", link, text);
    return Html.of(figure ? "<td%s>%s</td>" : "<th%s>%s</th>", attributes, content);
  }
}

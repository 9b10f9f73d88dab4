package evovol.report.html;

import evovol.report.Lead;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a table. Its look only repeats what its text says, so nothing rests on colour.
 *
 * @param attributes for the page alone: a class, a shade or a tip
 * @param link a file beside the page, or ""
 */
record Cell(String text, boolean figure, Html attributes, String link) {
  static final Cell EMPTY = figure("");

  /** A bar or a shade is at its fullest when a loss differs by this share. */
  private static final double FULL_CHANGE = 0.25;

  static Cell words(String text) {
    return new Cell(text, false, Html.NOTHING, "");
  }

  static Cell figure(String text) {
    return new Cell(text, true, Html.NOTHING, "");
  }

  static Cell digits(double value) {
    return figure(Figures.digits(value, 4));
  }

  static Cell count(long count) {
    return figure(Figures.count(count));
  }

  /** A p-value, in bold when it is significant. */
  static Cell probability(double p) {
    Cell cell = figure(Figures.probability(p));
    return p < Lead.SIGNIFICANCE ? cell.styled("strong") : cell;
  }

  /** A loss over the baseline's, as a change with a bar. */
  static Cell bar(double ratio) {
    return change(ratio, "bar ");
  }

  /** A loss over the baseline's, as a change on a shade. */
  static Cell shade(double ratio) {
    return ratio == 1 ? figure(Figures.change(ratio)) : change(ratio, "shade ");
  }

  private static Cell change(double ratio, String look) {
    return figure(Figures.change(ratio))
        .styled(look + (ratio < 1 ? "better" : "worse"), Math.abs(ratio - 1) / FULL_CHANGE);
  }

  Cell styled(String classes) {
    return with(Html.of(" class=\"%s\"", classes));
  }

  /** With classes, and a strength from 0 to 1 for them to use. */
  Cell styled(String classes, double strength) {
    String level = Figures.decimals(strength > 0 ? Math.min(strength, 1) : 0, 2);
    return styled(classes).with(Html.of(" style=\"--level:%s\"", level));
  }

  Cell tip(@Nullable String tip) {
    return tip == null ? this : with(Html.of(" title=\"%s\"", tip));
  }

  /** With the reason as a tip, if the figure is undefined. */
  Cell unless(@Nullable String reason) {
    return text.equals(Figures.UNDEFINED) ? tip(reason) : this;
  }

  Cell starred() {
    return new Cell(text + "*", figure, attributes, link);
  }

  Cell linkedTo(String file) {
    return new Cell(text, figure, attributes, file);
  }

  private Cell with(Html attribute) {
    return new Cell(text, figure, Html.of("%s%s", attributes, attribute), link);
  }

  Html html() {
    Html content = link.isEmpty() ? Html.text(text) : Html.of("<a href=\"%s\">%s</a>", link, text);
    return Html.of(figure ? "<td%s>%s</td>" : "<th%s>%s</th>", attributes, content);
  }
}

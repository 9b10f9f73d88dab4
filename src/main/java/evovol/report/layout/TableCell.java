package evovol.report.layout;

import com.fasterxml.jackson.core.io.NumberOutput;
import evovol.report.Lead;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a table. Its look only repeats what its text says, so nothing rests on colour.
 *
 * @param attributes for the page alone: a class, a shade, a tip, and what a download holds
 * @param link a file beside the page, or ""
 */
public record TableCell(String text, boolean figure, Html attributes, String link) {
  public static final TableCell EMPTY = figure("", Double.NaN);

  /** A bar or a shade is at its fullest when a loss differs by this share. */
  private static final double FULL_CHANGE = 0.25;

  public static TableCell words(String text) {
    return new TableCell(text, false, Html.NOTHING, "");
  }

  /** Words that may take several lines. */
  public static TableCell prose(String text) {
    return words(text).styled("prose");
  }

  /** A number as it is shown. A download holds the number alone, with every digit. */
  public static TableCell figure(String text, double value) {
    TableCell cell = new TableCell(text, true, Html.NOTHING, "");
    return Double.isFinite(value)
        ? cell.with(new Html(" data-value=\"" + NumberOutput.toString(value, true) + "\""))
        : cell;
  }

  public static TableCell decimals(double value, int places) {
    return figure(Figures.decimals(value, places), value);
  }

  public static TableCell percent(double share, int places) {
    return figure(Figures.percent(share, places), share);
  }

  /** Such as "3 of 8". */
  public static TableCell outOf(int count, int all) {
    return figure(count + " of " + all, count);
  }

  public static TableCell digits(double value) {
    return figure(Figures.digits(value, 4), value);
  }

  public static TableCell count(long count) {
    return figure(Figures.count(count), (double) count);
  }

  /** A p-value, in bold when it is significant. */
  public static TableCell probability(double p) {
    TableCell cell = figure(Figures.probability(p), p);
    return p < Lead.SIGNIFICANCE ? cell.styled("strong") : cell;
  }

  /** A loss over the baseline's, as a change with a bar. */
  public static TableCell bar(double ratio) {
    return change(ratio, "bar ");
  }

  /** A loss over the baseline's, as a change on a shade. */
  public static TableCell shade(double ratio) {
    return ratio == 1 ? change(ratio) : change(ratio, "shade ");
  }

  /** A ratio as a signed change. */
  public static TableCell change(double ratio) {
    return figure(Figures.change(ratio), ratio - 1);
  }

  private static TableCell change(double ratio, String look) {
    return change(ratio)
        .styled(look + (ratio < 1 ? "better" : "worse"), Math.abs(ratio - 1) / FULL_CHANGE);
  }

  public TableCell styled(String classes) {
    return with(Html.of(" class=\"%s\"", classes));
  }

  /** With classes, and a strength from 0 to 1 for them to use. */
  public TableCell styled(String classes, double strength) {
    String level = Figures.decimals(strength > 0 ? Math.min(strength, 1) : 0, 2);
    return styled(classes).with(Html.of(" style=\"--level:%s\"", level));
  }

  public TableCell tip(@Nullable String tip) {
    return tip == null ? this : with(Html.of(" title=\"%s\"", tip));
  }

  /** With the reason as a tip, if the figure is undefined. */
  public TableCell unless(@Nullable String reason) {
    return text.equals(Figures.UNDEFINED) ? tip(reason) : this;
  }

  /** With a star if a claim, such as "significant", holds. */
  public TableCell starredIf(boolean holds, String claim) {
    return new TableCell(holds ? text + "*" : text, figure, attributes, link).marked(holds, claim);
  }

  /** A download says whether the claim holds in a column of its own. */
  public TableCell marked(boolean holds, String claim) {
    return with(Html.of(" data-claim=\"%s\" data-holds=\"%s\"", claim, holds));
  }

  public TableCell linkedTo(String file) {
    return new TableCell(text, figure, attributes, file);
  }

  private TableCell with(Html attribute) {
    return new TableCell(text, figure, new Html(attributes.markup() + attribute.markup()), link);
  }

  public Html html() {
    Html content = link.isEmpty() ? Html.text(text) : Html.of("<a href=\"%s\">%s</a>", link, text);
    return Html.of(figure ? "<td%s>%s</td>" : "<th%s>%s</th>", attributes, content);
  }
}

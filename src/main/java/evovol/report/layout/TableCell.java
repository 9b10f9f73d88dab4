package evovol.report.layout;

import evovol.stats.TestResult;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a table. Its look only repeats what its text says, so nothing rests on colour.
 *
 * @param data what a CSV file holds of it: its own value under "", and further columns by name
 * @param attributes for the page alone: a class, a shade and a tip
 * @param link a file beside the page, or ""
 */
public record TableCell(
    Print print, boolean figure, Map<String, Object> data, Html attributes, String link) {

  /**
   * What a reader sees in any format.
   *
   * @param marks see {@link Marks}
   * @param range goes under the text; "" if there is none
   */
  record Print(String text, boolean bold, String marks, String range) {
    Print(String text) {
      this(text, false, "", "");
    }
  }

  public static final TableCell EMPTY = figure("", Double.NaN);

  /** A bar or a shade is at its fullest when a loss differs by this share. */
  private static final double FULL_CHANGE = 0.25;

  public static TableCell words(String text) {
    return new TableCell(new Print(text), false, Map.of("", text), Html.NOTHING, "");
  }

  /** Words that may take several lines. */
  public static TableCell prose(String text) {
    return words(text).styled("prose");
  }

  /** A number as it is shown. A CSV file holds the number alone, with every digit. */
  public static TableCell figure(String text, double value) {
    return new TableCell(new Print(text), true, Map.of("", value), Html.NOTHING, "");
  }

  /** Such as "8.1% to 15.6%". */
  public static TableCell interval(TableCell from, TableCell to) {
    return new TableCell(
            new Print(from.text() + " to " + to.text()), true, Map.of(), Html.NOTHING, "")
        .holding("from", from.data.getOrDefault("", ""))
        .holding("to", to.data.getOrDefault("", ""));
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
    return digits(value, 4);
  }

  public static TableCell digits(double value, int count) {
    return figure(Figures.digits(value, count), value);
  }

  public static TableCell count(long count) {
    return figure(Figures.count(count), (double) count);
  }

  public static TableCell pValue(double p) {
    return figure(Figures.probability(p), p);
  }

  /** A p-value, in bold when it is significant. */
  public static TableCell probability(double p) {
    return pValue(p).boldIf(p < TestResult.LEVEL);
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
    return text().equals(Figures.UNDEFINED) ? tip(reason) : this;
  }

  /** With the stars that a test of this p earns. */
  public TableCell starred(double p) {
    return marked(Marks.stars(p))
        .holding("significant", Double.isNaN(p) ? "" : p < TestResult.LEVEL);
  }

  /** With the mark of the confidence set, if it is a member. Null is for a figure with no set. */
  public TableCell inSet(@Nullable Boolean member) {
    return member == null ? this : marked(member ? Marks.IN_SET : "").holding("in set", member);
  }

  private TableCell marked(String mark) {
    return printed(new Print(print.text, print.bold, print.marks + mark, print.range));
  }

  public TableCell boldIf(boolean bold) {
    return printed(new Print(print.text, bold, print.marks, print.range));
  }

  /** With a range under it, which is left out if its ends look the same. */
  public TableCell ranging(double least, double most, int places) {
    String from = Figures.decimals(least, places);
    String to = Figures.decimals(most, places);
    String range = from.equals(to) ? "" : "[%s, %s]".formatted(from, to);
    return printed(new Print(print.text, print.bold, print.marks, range))
        .holding("least", least)
        .holding("most", most);
  }

  private TableCell printed(Print other) {
    return new TableCell(other, figure, data, attributes, link);
  }

  public String text() {
    return print.text;
  }

  /** With a further fact, to which a CSV file gives a column of its own. */
  public TableCell holding(String name, Object fact) {
    Map<String, Object> more = new LinkedHashMap<>(data);
    more.put(name, fact);
    return new TableCell(print, figure, more, attributes, link);
  }

  /** With a link to the report in a folder below the page's own. */
  public TableCell linkedTo(String folder) {
    return new TableCell(
        print, figure, data, attributes, folder.replace("%", "%25") + "/report.html");
  }

  private TableCell with(Html attribute) {
    return new TableCell(
        print, figure, data, new Html(attributes.markup() + attribute.markup()), link);
  }

  /** The text and marks for a terminal, in whose locale only ASCII may be safe. */
  public String ascii() {
    return figure ? text().replace('−', '-') + Marks.ascii(print.marks) : text();
  }

  /** In a column that has marks, every cell leaves room for them, so that the digits line up. */
  Html html(boolean roomForMarks) {
    Html text = link.isEmpty() ? Html.text(text()) : Html.of("<a href=\"%s\">%s</a>", link, text());
    return Html.of(
        figure ? "<td%s>%s%s%s</td>" : "<th%s>%s%s%s</th>",
        attributes,
        print.bold ? Html.of("<b>%s</b>", text) : text,
        roomForMarks && !text().isEmpty() ? Html.of("<sup>%s</sup>", print.marks) : Html.NOTHING,
        print.range.isEmpty() ? Html.NOTHING : Html.of("<small>%s</small>", print.range));
  }
}

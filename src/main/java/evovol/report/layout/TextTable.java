package evovol.report.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Columns lined up for a terminal, and sentences broken to fit one. */
public final class TextTable {
  private static final int WIDTH = 100;

  private final List<List<String>> rows = new ArrayList<>();
  private final IntPredicate onLeft;

  /** The first column is set on the left, and the others on the right. */
  public TextTable(String... headings) {
    this(column -> column == 0);
    row(headings);
  }

  TextTable(IntPredicate onLeft) {
    this.onLeft = onLeft;
  }

  public TextTable row(String... cells) {
    rows.add(List.of(cells));
    return this;
  }

  /** A figure in a format such as "%.3f", or a dash when it is undefined. */
  public static String figure(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }

  /** Sentences broken at spaces into lines that fit a terminal. */
  public static String paragraph(String text) {
    return broken(text, WIDTH - 1);
  }

  /** The same indented, and further after the first line. */
  public static String indented(String text) {
    return "  " + broken(text, WIDTH - 4).replaceAll("\n(?=.)", "\n    ");
  }

  private static String broken(String text, int width) {
    return text.replaceAll("(.{1," + width + "}|\\S+)(?: |$)", "$1\n");
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], row.get(c).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append(onLeft.test(c) ? row.get(c) + padding : padding + row.get(c)).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}

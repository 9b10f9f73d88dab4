package evovol.report.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Columns lined up for a terminal: the first on the left, the others on the right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... headings) {
    row(headings);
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
    return text.replaceAll("(.{1,99}|\\S+)(?: |$)", "$1\n");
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
        line.append(c == 0 ? row.get(c) + padding : "  " + padding + row.get(c));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}

package evovol.report.layout;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table in LaTeX, with booktabs' rules, that fits the page of a plain article. Long names are
 * wrapped, and columns that still do not fit go to a further table. One that has a label and is
 * short enough is a float, and any other is a longtable, which breaks across pages.
 *
 * <p>Widths are estimates, counted in digits: half an em.
 */
final class LatexTable {
  /** The 345 points of an article's line, in the digits of three sizes of type. */
  private static final double LINE_IN_SMALL = 73;

  private static final double LINE_IN_FOOTNOTE_SIZE = 81;
  private static final double LINE_IN_SCRIPT_SIZE = 86;

  /** Twice the tabcolsep that is set below. */
  private static final double GAP = 1.9;

  /** The part of a line that names may take, so that some figures still fit beside them. */
  private static final double SHARE_FOR_NAMES = 0.65;

  private static final double NARROWEST_WRAPPED = 8;
  private static final double WIDEST_HEADING = 14;
  private static final int MOST_LINES_IN_FLOAT = 38;

  /** Stands, until the text is escaped, for a place at which a long word may be broken. */
  private static final char MAY_BREAK = '\u200b';

  private final ReportTable whole;
  private final String label;

  /** The width at which names are wrapped. */
  private final double widestName;

  LatexTable(ReportTable whole, String label) {
    this.whole = whole;
    this.label = label;
    double[] names =
        whole
            .columns()
            .filter(c -> !whole.figures(c))
            .mapToDouble(c -> unwrapped(whole, c))
            .toArray();
    double room =
        LINE_IN_FOOTNOTE_SIZE * (names.length == whole.headings().size() ? 1 : SHARE_FOR_NAMES);
    double widest = room;
    while (widest > NARROWEST_WRAPPED && total(names, widest) > room) {
      widest--;
    }
    this.widestName = widest;
  }

  private static double total(double[] widths, double widest) {
    return Arrays.stream(widths).map(width -> Math.min(width, widest) + GAP).reduce(0, Double::sum);
  }

  String text() {
    double[] widths = whole.columns().mapToDouble(c -> width(whole, c) + GAP).toArray();
    double width = Arrays.stream(widths).reduce(0, Double::sum);
    // The smallest type is used only where it saves splitting the table.
    boolean tight = width > LINE_IN_FOOTNOTE_SIZE && width <= LINE_IN_SCRIPT_SIZE;
    String size = width <= LINE_IN_SMALL ? "small" : tight ? "scriptsize" : "footnotesize";
    String style = "\\%s\\setlength{\\tabcolsep}{4pt}".formatted(size);
    boolean floats =
        !label.isEmpty()
            && whole.rows().stream().mapToDouble(this::lines).reduce(0, Double::sum)
                <= MOST_LINES_IN_FLOAT;
    List<ReportTable> parts = tight ? List.of(whole) : whole.split(widths, LINE_IN_FOOTNOTE_SIZE);
    StringBuilder text =
        new StringBuilder("% Needs \\usepackage{booktabs" + (floats ? "}\n" : ",longtable}\n"));
    for (int i = 0; i < parts.size(); i++) {
      ReportTable part = parts.get(i);
      String caption =
          "\\caption{%s%s}%s"
              .formatted(
                  escape(part.title()),
                  i == 0 ? "" : " (continued)",
                  i > 0 || label.isEmpty() ? "" : "\\label{tab:" + label + "}");
      String note =
          i < parts.size() - 1 || part.note().isEmpty()
              ? ""
              : "\\par\\smallskip\\noindent\\parbox{\\linewidth}{\\footnotesize "
                  + escape(part.note())
                  + "}\n";
      String template =
          floats
              ? """
                \\begin{table}[htbp]
                \\centering%s
                %s
                \\smallskip
                \\begin{tabular*}{\\linewidth}{@{\\extracolsep{\\fill}}%s@{}}
                \\toprule
                %s\\midrule
                %s\\bottomrule
                \\end{tabular*}
                %s\\end{table}
                """
              : """
                {%s
                \\begin{longtable}{%3$s}
                %2$s\\\\
                \\toprule
                %4$s\\midrule
                \\endfirsthead
                \\toprule
                %4$s\\midrule
                \\endhead
                %5$s\\bottomrule
                \\end{longtable}
                %6$s\\par}
                """;
      text.append(
          template.formatted(style, caption, alignment(part), headings(part), body(part), note));
    }
    return text.toString();
  }

  private static String alignment(ReportTable table) {
    return table
        .columns()
        .mapToObj(c -> table.figures(c) && !table.marked(c) ? "r" : "l")
        .collect(Collectors.joining());
  }

  private String headings(ReportTable table) {
    return line(
        table.columns().mapToObj(c -> wrapped(table.headings().get(c), width(table, c), "b")));
  }

  /** Rows that start with the same two or more names form a group, which is named once. */
  private String body(ReportTable table) {
    boolean grouped =
        !label.isEmpty() && table.columns().takeWhile(c -> !table.figures(c)).count() > 1;
    StringBuilder text = new StringBuilder();
    List<TableCell> above = List.of();
    for (List<TableCell> row : table.rows()) {
      int repeated = grouped ? repeated(row, above) : 0;
      text.append(grouped && repeated == 0 && !above.isEmpty() ? "\\addlinespace\n" : "");
      text.append(line(table.columns().mapToObj(c -> c < repeated ? "" : cell(row.get(c)))));
      if (ReportTable.hasRange(row)) {
        text.append(line(row.stream().map(cell -> small(cell.print().range()))));
      }
      above = row;
    }
    return text.toString();
  }

  /** How many of a row's names are those of the row above. Its last name is always printed. */
  private static int repeated(List<TableCell> row, List<TableCell> above) {
    int same = 0;
    while (same + 1 < above.size()
        && !row.get(same + 1).figure()
        && row.get(same).equals(above.get(same))) {
      same++;
    }
    return same;
  }

  private String cell(TableCell cell) {
    TableCell.Print print = cell.print();
    String text = cell.figure() ? escape(print.text()) : wrapped(print.text(), widestName, "t");
    String marks = print.marks().replace(Marks.IN_SET, "\\dagger");
    return (print.bold() ? "\\textbf{" + text + "}" : text)
        + (marks.isEmpty() ? "" : "$^{" + marks + "}$");
  }

  private static String small(String text) {
    return text.isEmpty() ? "" : "{\\scriptsize " + escape(text) + "}";
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  /** Takes t or b, for whether its top or its bottom line is level with the rest of the row. */
  private static String wrapped(String text, double room, String level) {
    if (width(text) <= room) {
      return escape(text);
    }
    String breakable =
        Pattern.compile("\\S+")
            .matcher(text)
            .replaceAll(word -> Matcher.quoteReplacement(breakable(word.group(), room)));
    return "\\parbox[%s]{%sem}{\\raggedright\\strut %s\\strut}"
        .formatted(level, Figures.decimals(room / 2, 1), escape(breakable));
  }

  /** A word that is too long may break after a sign, or else after every fourth character. */
  private static String breakable(String word, double room) {
    return width(word) <= room
        ? word
        : word.replaceAll("\\p{Alnum}{4}(?=\\p{Alnum}{4})|\\P{Alnum}", "$0" + MAY_BREAK);
  }

  /** About how many lines a row takes. */
  private double lines(List<TableCell> row) {
    double wrapped =
        row.stream()
            .filter(cell -> !cell.figure())
            .mapToDouble(cell -> Math.ceil(width(cell.text()) / widestName))
            .max()
            .orElse(1);
    return Math.max(1, wrapped) + (ReportTable.hasRange(row) ? 1 : 0);
  }

  private double width(ReportTable table, int column) {
    double unwrapped = unwrapped(table, column);
    return Math.min(
        unwrapped,
        table.figures(column) ? Math.max(cells(table, column), WIDEST_HEADING) : widestName);
  }

  private static double unwrapped(ReportTable table, int column) {
    return Math.max(width(table.headings().get(column)), cells(table, column));
  }

  private static double cells(ReportTable table, int column) {
    return table.rows().stream()
        .map(row -> row.get(column).print())
        .mapToDouble(
            print ->
                Math.max(
                    width(print.text()) * (print.bold() ? 1.15 : 1) + print.marks().length(),
                    width(print.range())))
        .max()
        .orElse(0);
  }

  private static double width(String text) {
    return text.codePoints().mapToDouble(LatexTable::width).reduce(0, Double::sum);
  }

  /** Roughly, in Computer Modern. */
  private static double width(int character) {
    if ("MW".indexOf(character) >= 0) {
      return 2.05;
    }
    if (Character.isUpperCase(character) || "mw%&#@+=<>−".indexOf(character) >= 0) {
      return 1.6;
    }
    if (" .,:;[]il-fj".indexOf(character) >= 0) {
      return 0.65;
    }
    return Character.isDigit(character) || "acegorstz".indexOf(character) >= 0 ? 1 : 1.12;
  }

  /** Two hyphens would be set as a dash, so they are parted. */
  private static String escape(String text) {
    return text.codePoints()
        .mapToObj(LatexTable::escape)
        .collect(Collectors.joining())
        .replaceAll("-(?=-)", "-{}");
  }

  /** A row that began with a bare [ or * would be read as an option of the row before. */
  private static String escape(int character) {
    String plain = Character.toString(character);
    return switch (character) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + plain;
      case '<', '>', '|' -> "$" + plain + "$";
      case '[', ']', '*' -> "{" + plain + "}";
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '−' -> "$-$";
      case '²' -> "$^2$";
      case '†' -> "$\\dagger$";
      case MAY_BREAK -> "\\allowbreak{}";
      default -> Character.isISOControl(character) ? " " : plain;
    };
  }
}

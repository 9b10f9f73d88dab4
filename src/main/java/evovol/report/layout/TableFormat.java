package evovol.report.layout;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The forms in which a table goes into another document. */
public enum TableFormat {
  /** GitHub's pipe tables. */
  MARKDOWN("md"),
  LATEX("tex"),
  CSV("csv");

  private final String extension;

  TableFormat(String extension) {
    this.extension = extension;
  }

  public String extension() {
    return extension;
  }

  /** Takes the name by which a LaTeX document refers to the table, or "" for none. */
  public String write(ReportTable table, String label) {
    return switch (this) {
      case MARKDOWN -> markdown(table);
      case LATEX -> new LatexTable(table, label).text();
      case CSV -> table.csv();
    };
  }

  private static String markdown(ReportTable table) {
    return "### %s\n\n%s|%s\n%s%s"
        .formatted(
            escape(table.title()),
            line(table.headings().stream().map(TableFormat::escape)),
            table
                .columns()
                .mapToObj(c -> table.figures(c) && !table.marked(c) ? "---:|" : "---|")
                .collect(Collectors.joining()),
            table.rows().stream()
                .map(row -> line(row.stream().map(TableFormat::markdown)))
                .collect(Collectors.joining()),
            table.note().isEmpty() ? "" : "\n" + escape(table.note()) + "\n");
  }

  private static String markdown(TableCell cell) {
    TableCell.Print print = cell.print();
    String text = print.bold() ? "**" + escape(print.text()) + "**" : escape(print.text());
    return text + escape(print.marks() + (print.range().isEmpty() ? "" : " " + print.range()));
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String escape(String text) {
    return text.replaceAll("\\p{Cntrl}", " ").replaceAll("[\\\\`*_\\[\\]<>|&~$#]", "\\\\$0");
  }
}

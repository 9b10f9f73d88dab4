package evovol.report.layout;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The forms in which a report's tables go into another document. */
public enum TableFormat {
  /** GitHub's pipe tables. */
  MARKDOWN {
    @Override
    public String write(ReportTable table) {
      String rule = columns(table, c -> table.figures(c) ? "---:|" : "---|");
      return "### %s\n\n%s|%s\n%s%s"
          .formatted(
              escape(table.title()),
              line(table.headings()),
              rule,
              body(table),
              table.note().isEmpty() ? "" : "\n" + escape(table.note()) + "\n");
    }

    @Override
    String line(List<String> cells) {
      return cells.stream().map(this::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    @Override
    String escape(String text) {
      return oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&~$#]", "\\\\$0");
    }
  },

  /** Tables that break across pages, for a document that loads booktabs and longtable. */
  LATEX {
    @Override
    public String write(ReportTable table) {
      return "\\begin{longtable}{%s}\n\\caption{%s}\\\\\n\\toprule\n%s\\midrule\n\\endhead\n%s"
              .formatted(
                  columns(table, c -> table.figures(c) ? "r" : "l"),
                  escape((table.title() + ". " + table.note()).strip()),
                  line(table.headings()),
                  body(table))
          + "\\bottomrule\n\\end{longtable}\n";
    }

    @Override
    String line(List<String> cells) {
      return cells.stream().map(this::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    @Override
    String escape(String text) {
      return oneLine(text).codePoints().mapToObj(this::escape).collect(Collectors.joining());
    }

    /** A row that began with a bare [ or * would be read as an option of the row before. */
    private String escape(int character) {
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
        default -> plain;
      };
    }
  };

  public abstract String write(ReportTable table);

  abstract String line(List<String> cells);

  abstract String escape(String text);

  String body(ReportTable table) {
    return table.rows().stream()
        .map(row -> line(row.stream().map(TableCell::text).toList()))
        .collect(Collectors.joining());
  }

  private static String columns(ReportTable table, IntFunction<String> each) {
    return table.columns().mapToObj(each).collect(Collectors.joining());
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }
}

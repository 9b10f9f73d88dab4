package evovol.report.html;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The forms in which a report's tables go into another document. */
public enum TableFormat {
  /** GitHub's pipe tables. */
  MARKDOWN {
    @Override
    String write(Grid grid) {
      String rule = columns(grid, c -> grid.figures(c) ? "---:|" : "---|");
      return "### %s\n\n%s|%s\n%s%s"
          .formatted(
              escape(grid.title()),
              line(grid.headings()),
              rule,
              body(grid),
              grid.note().isEmpty() ? "" : "\n" + escape(grid.note()) + "\n");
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
    String write(Grid grid) {
      return "\\begin{longtable}{%s}\n\\caption{%s}\\\\\n\\toprule\n%s\\midrule\n\\endhead\n%s"
              .formatted(
                  columns(grid, c -> grid.figures(c) ? "r" : "l"),
                  escape((grid.title() + ". " + grid.note()).strip()),
                  line(grid.headings()),
                  body(grid))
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

  abstract String write(Grid grid);

  abstract String line(List<String> cells);

  abstract String escape(String text);

  String body(Grid grid) {
    return grid.rows().stream()
        .map(row -> line(row.stream().map(Cell::text).toList()))
        .collect(Collectors.joining());
  }

  private static String columns(Grid grid, IntFunction<String> each) {
    return IntStream.range(0, grid.headings().size()).mapToObj(each).collect(Collectors.joining());
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }
}

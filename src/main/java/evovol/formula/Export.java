package evovol.formula;

import java.util.List;

/** The languages in which a formula can be written out. */
public enum Export {
  /** For math mode, with rounded constants. */
  LATEX,
  /** A {@code math} element for a web page, with rounded constants and names escaped. */
  MATHML,
  /** A NumPy expression that reads each variable from {@code x["name"]}. */
  PYTHON,
  /** A vectorised expression that reads each variable from {@code x[["name"]]}. */
  R;

  public String write(Expression formula) {
    return switch (this) {
      case LATEX -> written(formula, new Latex());
      case MATHML -> "<math><mrow>" + written(formula, new MathMl()) + "</mrow></math>";
      case PYTHON -> written(formula, new Python());
      case R -> written(formula, new RCode());
    };
  }

  /** A cell formula for row 2 of a sheet whose columns, from A, have these names. */
  public static String cell(Expression formula, List<String> columns) {
    return "=" + written(formula, new Spreadsheet(columns));
  }

  private static String written(Expression formula, Notation notation) {
    return Expression.Nodes.fold(formula, notation).text();
  }

  /** The imports and functions that code from {@link #write} relies on. */
  public String preamble() {
    return switch (this) {
      case PYTHON -> Python.PREAMBLE;
      case R -> RCode.PREAMBLE;
      default -> "";
    };
  }

  /** Any text as a string literal in ASCII, which Python and R read alike. */
  public static String literal(String text) {
    return Notation.literal(text);
  }
}

package evovol.formula;

import java.util.List;

/** The languages in which a formula can be written out. */
public enum Export {
  /** Our own language, with every digit. */
  TEXT,
  /** For math mode, with rounded constants. */
  LATEX,
  /** A {@code math} element for a web page, with rounded constants and names escaped. */
  MATHML,
  /** A NumPy expression that reads each variable from {@code x["name"]}. */
  PYTHON,
  /** A vectorised expression that reads each variable from {@code x[["name"]]}. */
  R,
  /** A cell formula that reads the variables, in order of appearance, from A2, B2 and so on. */
  SPREADSHEET;

  public String write(Expression formula) {
    return switch (this) {
      case TEXT -> formula.text();
      case LATEX -> new Latex().write(formula);
      case MATHML -> "<math><mrow>" + new MathMl().write(formula) + "</mrow></math>";
      case PYTHON -> new Python().write(formula);
      case R -> new RCode().write(formula);
      case SPREADSHEET -> cell(formula, formula.variables());
    };
  }

  /** A cell formula for row 2 of a sheet whose columns, from A, have these names. */
  public static String cell(Expression formula, List<String> columns) {
    return "=" + new Spreadsheet(columns).write(formula);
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
    StringBuilder literal = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (c == '"' || c == '\\') {
        literal.append('\\').appendCodePoint(c);
      } else if (c >= ' ' && c <= '~') {
        literal.appendCodePoint(c);
      } else {
        literal.append((c <= 0xffff ? "\\u%04x" : "\\U%08x").formatted(c));
      }
    }
    return literal.append('"').toString();
  }
}

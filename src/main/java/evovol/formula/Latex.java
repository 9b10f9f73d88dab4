package evovol.formula;

import java.util.List;
import java.util.stream.Collectors;

/** A formula for LaTeX's math mode, with amsmath. Scripts beyond Latin need XeTeX or LuaTeX. */
final class Latex extends Notation {
  @Override
  public Piece call(Op op, List<Piece> arguments) {
    String x = arguments.get(0).text();
    return switch (op.symbol()) {
      case "/" -> new Piece("\\frac{" + x + "}{" + arguments.get(1).text() + "}", Binding.POWER);
      case "sqrt" -> new Piece("\\sqrt{" + x + "}", Binding.POWER);
      case "cbrt" -> new Piece("\\sqrt[3]{" + x + "}", Binding.POWER);
      case "abs" -> atom("\\left|" + x + "\\right|");
      default -> super.call(op, arguments);
    };
  }

  @Override
  Piece power(Piece base, Piece exponent) {
    return new Piece(atLeast(Binding.ATOM, base) + "^{" + exponent.text() + "}", Binding.POWER);
  }

  @Override
  Piece number(double magnitude) {
    String[] parts = roundedDigits(magnitude).split("e", -1);
    return parts.length == 1
        ? atom(parts[0])
        : new Piece(parts[0] + " \\times 10^{" + parts[1] + "}", Binding.PRODUCT);
  }

  @Override
  public Piece variable(String name) {
    return unquoted(name);
  }

  @Override
  String name(String name) {
    return name.codePoints()
        .mapToObj(Latex::escaped)
        .collect(Collectors.joining("", "\\text{", "}"));
  }

  private static String escaped(int c) {
    return switch (c) {
      case '_', '%', '$', '#', '&', '{', '}' -> "\\" + Character.toString(c);
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      default -> Character.isISOControl(c) ? " " : Character.toString(c);
    };
  }

  @Override
  String functionName(Op op) {
    String name = op.spellings().latex();
    return name.isEmpty() ? "\\operatorname{" + op.symbol().replace("_", "\\_") + "}" : name;
  }

  @Override
  String operator(Op op) {
    return op == Op.MULTIPLY ? " \\cdot " : super.operator(op);
  }

  @Override
  String bracketed(String text) {
    return "\\left(" + text + "\\right)";
  }
}

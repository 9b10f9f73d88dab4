package evovol.formula;

import java.util.List;

/** A formula in MathML Core, which browsers set with no script and no font to fetch. */
final class MathMl extends Notation {
  @Override
  public Piece call(Op op, List<Piece> arguments) {
    String x = row(arguments.get(0).text());
    return switch (op.symbol()) {
      case "/" -> new Piece(tag("mfrac", x + row(arguments.get(1).text())), Binding.POWER);
      case "sqrt" -> new Piece(tag("msqrt", x), Binding.POWER);
      case "cbrt" -> new Piece(tag("mroot", x + tag("mn", "3")), Binding.POWER);
      case "abs" -> atom(row(tag("mo", "|") + x + tag("mo", "|")));
      default -> super.call(op, arguments);
    };
  }

  @Override
  Piece power(Piece base, Piece exponent) {
    return new Piece(
        tag("msup", row(atLeast(Binding.ATOM, base)) + row(exponent.text())), Binding.POWER);
  }

  @Override
  Piece negation(Piece x) {
    return new Piece(row(operator(Op.SUBTRACT) + atLeast(Binding.POWER, x)), Binding.SIGN);
  }

  @Override
  Piece function(Op op, List<Piece> arguments) {
    List<String> texts = arguments.stream().map(argument -> row(argument.text())).toList();
    return atom(row(functionName(op) + bracketed(String.join(tag("mo", ","), texts))));
  }

  @Override
  Piece number(double magnitude) {
    String[] parts = roundedDigits(magnitude).split("e", -1);
    if (parts.length == 1) {
      return atom(tag("mn", parts[0]));
    }
    String scale = tag("msup", tag("mn", "10") + tag("mn", parts[1].replace('-', '−')));
    return new Piece(tag("mn", parts[0]) + tag("mo", "×") + scale, Binding.PRODUCT);
  }

  @Override
  public Piece variable(String name) {
    return unquoted(name);
  }

  @Override
  String name(String name) {
    return tag("mi", name.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }

  @Override
  String functionName(Op op) {
    return op == Op.NORMAL_CDF ? "<mi mathvariant=\"normal\">Φ</mi>" : tag("mi", op.symbol());
  }

  @Override
  String operator(Op op) {
    return tag("mo", op == Op.MULTIPLY ? "⋅" : op == Op.SUBTRACT ? "−" : op.symbol());
  }

  @Override
  String bracketed(String text) {
    return row(tag("mo", "(") + text + tag("mo", ")"));
  }

  private static String row(String content) {
    return tag("mrow", content);
  }

  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}

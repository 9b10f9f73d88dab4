package evovol.formula;

import com.fasterxml.jackson.core.io.NumberOutput;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Expression.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a formula in infix form, with the brackets that its order of evaluation needs. As it
 * stands this is our own language; each export overrides what its language spells differently.
 */
class Notation {
  private static final MathContext READABLE_DIGITS = new MathContext(4);

  /** How tightly a piece of text holds together, loosest first. */
  enum Binding {
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  /** Part of a formula, written. */
  record Piece(String text, Binding binding) {}

  static Notation exact() {
    return new Notation();
  }

  static Notation rounded() {
    return new Notation() {
      @Override
      String digits(double magnitude) {
        return roundedDigits(magnitude);
      }
    };
  }

  static String roundedDigits(double magnitude) {
    BigDecimal rounded = new BigDecimal(magnitude).round(READABLE_DIGITS).stripTrailingZeros();
    boolean plain = magnitude == 0 || (magnitude >= 1e-4 && magnitude < 1e7);
    return plain
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  final String write(Expression expression) {
    return piece(expression).text();
  }

  private Piece piece(Expression expression) {
    if (expression instanceof Constant constant) {
      Piece magnitude = number(Math.abs(constant.value()));
      boolean negative = Math.copySign(1, constant.value()) < 0;
      return negative ? negation(magnitude) : magnitude;
    }
    if (expression instanceof Variable variable) {
      return atom(name(variable.name()));
    }
    Call call = (Call) expression;
    List<Piece> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.add(piece(argument));
    }
    return call(call.op(), arguments);
  }

  Piece call(Op op, List<Piece> arguments) {
    Piece x = arguments.get(0);
    return switch (op) {
      case ADD, SUBTRACT -> infix(x, op, arguments.get(1), Binding.SUM);
      case MULTIPLY, DIVIDE -> infix(x, op, arguments.get(1), Binding.PRODUCT);
      case POWER -> power(x, arguments.get(1));
      case SQUARE -> power(x, number(2));
      case NEGATE -> negation(x);
      default -> function(functionName(op), arguments);
    };
  }

  /** Floating-point sums and products are not associative, so a + (b + c) keeps its brackets. */
  private Piece infix(Piece left, Op op, Piece right, Binding binding) {
    Binding tighter = binding == Binding.SUM ? Binding.PRODUCT : Binding.POWER;
    return new Piece(atLeast(binding, left) + operator(op) + atLeast(tighter, right), binding);
  }

  Piece power(Piece base, Piece exponent) {
    return new Piece(
        atLeast(Binding.ATOM, base) + operator(Op.POWER) + atLeast(Binding.ATOM, exponent),
        Binding.POWER);
  }

  Piece negation(Piece x) {
    return new Piece("-" + atLeast(Binding.POWER, x), Binding.SIGN);
  }

  Piece function(String name, List<Piece> arguments) {
    return atom(name + bracketed(String.join(", ", arguments.stream().map(Piece::text).toList())));
  }

  Piece number(double magnitude) {
    return atom(digits(magnitude));
  }

  /** The fewest digits that read back to the same double, whatever the JDK. */
  String digits(double magnitude) {
    return NumberOutput.toString(magnitude, true).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
  }

  String name(String name) {
    return Parser.isPlainName(name) ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  String functionName(Op op) {
    return op.symbol();
  }

  String operator(Op op) {
    return op == Op.POWER ? "^" : " " + op.symbol() + " ";
  }

  String bracketed(String text) {
    return "(" + text + ")";
  }

  final String atLeast(Binding needed, Piece piece) {
    return piece.binding().compareTo(needed) >= 0 ? piece.text() : bracketed(piece.text());
  }

  static Piece atom(String text) {
    return new Piece(text, Binding.ATOM);
  }
}

package evovol.formula;

import com.fasterxml.jackson.core.io.NumberOutput;
import evovol.error.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a formula in infix form, with the brackets that its order of evaluation needs. As it
 * stands this is our own language; each export overrides what its language spells differently.
 */
class Notation implements Fold<Notation.Piece> {
  private static final MathContext READABLE_DIGITS = new MathContext(4);
  private static final Pattern ARGUMENT = Pattern.compile("\\$([123])");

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

  @Override
  public final Piece constant(double value) {
    Piece magnitude = number(Math.abs(value));
    return Math.copySign(1, value) < 0 ? negation(magnitude) : magnitude;
  }

  @Override
  public Piece variable(String name) {
    return atom(name(name));
  }

  /** A name that is shown without quotes. One such as bid-ask would otherwise read as two terms. */
  final Piece unquoted(String name) {
    boolean compound = name.chars().anyMatch(c -> "+-−*/^".indexOf(c) >= 0) && !isOneCall(name);
    return new Piece(name(name), compound ? Binding.SUM : Binding.ATOM);
  }

  @Override
  public Piece call(Op op, List<Piece> arguments) {
    Piece x = arguments.get(0);
    return switch (op.symbol()) {
      case "+", "-" -> infix(x, op, arguments.get(1), Binding.SUM);
      case "*", "/" -> infix(x, op, arguments.get(1), Binding.PRODUCT);
      case "^" -> power(x, arguments.get(1));
      case "square" -> power(x, number(2));
      case "neg" -> negation(x);
      default -> function(op, arguments);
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

  Piece function(Op op, List<Piece> arguments) {
    List<String> texts = arguments.stream().map(Piece::text).toList();
    return atom(functionName(op) + bracketed(String.join(", ", texts)));
  }

  /**
   * A function's spelling in a programming language, with its arguments in place of $1, $2 and $3.
   * An argument is bracketed unless it fills a place in a call, and so is the whole unless it is
   * one call.
   */
  final Piece filledIn(String spelling, String language, Op op, List<Piece> arguments) {
    if (spelling.isEmpty()) {
      throw new BadInputException(
          "The formula calls %s, which has no spelling for %s. Give one where it is defined."
              .formatted(op.symbol(), language));
    }
    String text =
        ARGUMENT
            .matcher(spelling)
            .replaceAll(
                place -> {
                  Piece argument = arguments.get(Integer.parseInt(place.group(1)) - 1);
                  boolean enclosed =
                      spelling.substring(0, place.start()).matches(".*[(,] *")
                          && spelling.substring(place.end()).matches(" *[,)].*");
                  return Matcher.quoteReplacement(
                      enclosed ? argument.text() : atLeast(Binding.ATOM, argument));
                });
    return new Piece(text, isOneCall(spelling) ? Binding.ATOM : Binding.SUM);
  }

  /** Whether the text is a name and one pair of brackets, whatever they hold. */
  private static boolean isOneCall(String spelling) {
    int depth = 0;
    for (int i = 0; i < spelling.length() - 1; i++) {
      depth += spelling.charAt(i) == '(' ? 1 : 0;
      if (spelling.charAt(i) == ')' && --depth == 0) {
        return false;
      }
    }
    return spelling.matches("[\\w.]*\\(.*\\)");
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

  /** Any text as a string literal in ASCII, which Python and R read alike. */
  static String literal(String text) {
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

  static Piece atom(String text) {
    return new Piece(text, Binding.ATOM);
  }
}

package evovol.formula;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recursive descent over this grammar.
 *
 * <pre>
 * sum     = product { ("+" | "-") product }
 * product = signed { ("*" | "/") signed }
 * signed  = ("-" | "+") signed | atom [ "^" signed ]
 * atom    = number | name | quoted name | name "(" sum { "," sum } ")" | "(" sum ")"
 * </pre>
 */
final class Parser<T> {
  /** Far beyond any formula that is read or evolved, and far within a thread's stack. */
  static final int MAX_DEPTH = 400;

  private static final int QUOTED_CHARACTERS = 30;
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /**
   * Part of the formula.
   *
   * @param depth kept here, as it would be costly to count again at each node
   * @param number its value if it is a lone number, and otherwise NaN
   */
  private record Parsed<T>(T node, int depth, double number) {}

  private final String text;
  private final Fold<T> nodes;
  private final List<Op> functions;
  private final Map<String, Integer> furtherFunctions;
  private final Map<String, Map.Entry<String, List<String>>> furtherCalls = new LinkedHashMap<>();
  private int at;
  private int nesting;

  /**
   * Prepares to read one formula.
   *
   * @param custom functions beside the built-in ones
   * @param furtherFunctions the number of arguments of each function whose calls become variables
   */
  Parser(String text, Fold<T> nodes, List<Op> custom, Map<String, Integer> furtherFunctions) {
    this.text = text;
    this.nodes = nodes;
    this.functions = Stream.concat(Op.builtIn().stream(), custom.stream()).toList();
    this.furtherFunctions = furtherFunctions;
  }

  T formula() {
    if (text.isBlank()) {
      throw new BadInputException("The formula is empty. Write one, such as 0.1 + 0.9 * x.");
    }
    Parsed<T> whole = sum();
    if (skipSpaces()) {
      throw expected("an operator (+ - * / ^) or its end");
    }
    return whole.node();
  }

  /** For each variable that stands for a further call: its function and its arguments' text. */
  Map<String, Map.Entry<String, List<String>>> furtherCalls() {
    return furtherCalls;
  }

  static boolean isPlainName(String name) {
    return NAME.matcher(name).matches();
  }

  // The methods that recurse leave all other work to others. Compiled, a method's frame grows with
  // its body, and a formula of the greatest depth would otherwise fill a thread's stack.

  private Parsed<T> sum() {
    Parsed<T> sum = product();
    while (next('+') || next('-')) {
      sum = joined(text.charAt(at++), sum, product());
    }
    return sum;
  }

  private Parsed<T> product() {
    Parsed<T> product = signed();
    while (next('*') || next('/')) {
      product = joined(text.charAt(at++), product, signed());
    }
    return product;
  }

  private Parsed<T> signed() {
    checkDepth(++nesting);
    Parsed<T> tree;
    if (take('-')) {
      tree = negated(signed());
    } else if (take('+')) {
      tree = signed();
    } else {
      Parsed<T> base = atom();
      tree = take('^') ? joined('^', base, signed()) : base;
    }
    nesting--;
    return tree;
  }

  private Parsed<T> atom() {
    if (take('(')) {
      Parsed<T> inner = sum();
      close();
      return inner;
    }
    Optional<Parsed<T>> literal = literal();
    if (literal.isPresent()) {
      return literal.get();
    }
    String name = match(NAME);
    if (!take('(')) {
      return variable(name);
    }
    int arity = arity(name);
    List<Parsed<T>> arguments = new ArrayList<>();
    List<String> written = new ArrayList<>();
    do {
      int start = at;
      arguments.add(sum());
      keepText(start, written);
    } while (take(','));
    close();
    return function(name, arity, arguments, written);
  }

  private Parsed<T> joined(char operator, Parsed<T> left, Parsed<T> right) {
    List<Parsed<T>> both = List.of(left, right);
    return switch (operator) {
      case '+' -> call(Op.ADD, both);
      case '-' -> call(Op.SUBTRACT, both);
      case '*' -> call(Op.MULTIPLY, both);
      case '/' -> call(Op.DIVIDE, both);
      default -> right.number() == 2 ? call(Op.SQUARE, List.of(left)) : call(Op.POWER, both);
    };
  }

  private Parsed<T> negated(Parsed<T> tree) {
    return Double.isNaN(tree.number()) ? call(Op.NEGATE, List.of(tree)) : constant(-tree.number());
  }

  /** A number or a quoted name; empty if a plain name comes next. */
  private Optional<Parsed<T>> literal() {
    if (take('"')) {
      return Optional.of(variable(quotedName()));
    }
    String digits = match(NUMBER);
    if (!digits.isEmpty()) {
      double value = Double.parseDouble(digits);
      if (Double.isInfinite(value)) {
        throw fault("has the number " + excerpt(digits) + ", but the largest is about 1.8e308.");
      }
      return Optional.of(constant(value));
    }
    if (!NAME.matcher(text).region(at, text.length()).lookingAt()) {
      throw expected("a number, a name or (");
    }
    return Optional.empty();
  }

  private void keepText(int start, List<String> written) {
    if (!furtherFunctions.isEmpty()) {
      written.add(text.substring(start, at).strip());
    }
  }

  private Optional<Op> op(String name) {
    return functions.stream().filter(known -> known.symbol().equals(name)).findFirst();
  }

  private int arity(String name) {
    Integer arity = op(name).map(Op::arity).orElse(furtherFunctions.get(name));
    if (arity == null) {
      throw unknownFunction(name);
    }
    return arity;
  }

  private Parsed<T> function(
      String name, int arity, List<Parsed<T>> arguments, List<String> written) {
    if (arguments.size() != arity) {
      String given = arguments.size() == 1 ? "1 argument" : arguments.size() + " arguments";
      throw fault("gives %s %s, but it takes %s.".formatted(name, given, arity));
    }
    Optional<Op> op = op(name);
    if (op.isPresent()) {
      return call(op.get(), arguments);
    }
    String use = name + "(" + String.join(", ", written) + ")";
    furtherCalls.put(use, Map.entry(name, written));
    return variable(use);
  }

  private BadInputException unknownFunction(String name) {
    List<String> known =
        Stream.concat(
                functions.stream().map(Op::symbol).filter(Parser::isPlainName),
                furtherFunctions.keySet().stream().sorted())
            .toList();
    String hint = name.equals("log") ? " Did you mean ln?" : Spelling.suggestion(name, known);
    return fault(
        "calls %s, which is not one of the functions %s.%s"
            .formatted(excerpt(name), String.join(", ", known), hint));
  }

  /** Up to the closing quote; a doubled quote stands for one. */
  private String quotedName() {
    StringBuilder name = new StringBuilder();
    int opening = at;
    while (true) {
      int quote = text.indexOf('"', at);
      if (quote < 0) {
        throw fault("opens a quote at character " + opening + " and never closes it.");
      }
      name.append(text, at, quote);
      at = quote + 1;
      if (!text.startsWith("\"", at)) {
        return name.toString();
      }
      name.append(text.charAt(at++));
    }
  }

  private Parsed<T> call(Op op, List<Parsed<T>> arguments) {
    int depth = 1 + arguments.stream().mapToInt(Parsed::depth).max().orElse(0);
    checkDepth(depth);
    T node = nodes.call(op, arguments.stream().map(Parsed::node).toList());
    return new Parsed<>(node, depth, Double.NaN);
  }

  private Parsed<T> constant(double value) {
    return new Parsed<>(nodes.constant(value), 1, value);
  }

  private Parsed<T> variable(String name) {
    return new Parsed<>(nodes.variable(name), 1, Double.NaN);
  }

  private static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw fault("is over " + MAX_DEPTH + " levels deep, which is the limit. Shorten it.");
    }
  }

  private void close() {
    if (!take(')')) {
      throw expected("an operator or )");
    }
  }

  private String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return "";
    }
    at = matcher.end();
    return matcher.group();
  }

  /** Whether any text is left. */
  private boolean skipSpaces() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  /** Text pasted from a page or a paper often has no-break spaces. */
  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private boolean next(char wanted) {
    return skipSpaces() && text.charAt(at) == wanted;
  }

  private boolean take(char wanted) {
    boolean found = next(wanted);
    if (found) {
      at++;
    }
    return found;
  }

  private BadInputException expected(String wanted) {
    if (!skipSpaces()) {
      return fault("ends where it needs " + wanted + ".");
    }
    return fault(
        "has '%s' at character %s, where it needs %s. A name with spaces or signs goes in double quotes."
            .formatted(excerpt(text.substring(at)), at + 1, wanted));
  }

  private static String excerpt(String text) {
    String line = text.replaceAll("\\s", " ");
    return line.length() <= QUOTED_CHARACTERS ? line : line.substring(0, QUOTED_CHARACTERS) + "...";
  }

  private static BadInputException fault(String what) {
    return new BadInputException("The formula " + what);
  }
}

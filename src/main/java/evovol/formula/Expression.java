package evovol.formula;

import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A formula: an immutable tree of constants, named variables and calls of an {@link Op}. */
public sealed interface Expression {
  /** A finite number. */
  record Constant(double value) implements Expression {
    public Constant {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("A constant must be finite, not " + value);
      }
    }

    @Override
    public String toString() {
      return text();
    }
  }

  /** A column, by a name of any characters. */
  record Variable(String name) implements Expression {
    @Override
    public String toString() {
      return text();
    }
  }

  /** A function of other expressions. */
  record Call(Op op, List<Expression> arguments) implements Expression {
    public Call {
      arguments = List.copyOf(arguments);
      op.requireArity(arguments.size());
    }

    @Override
    public String toString() {
      return text();
    }
  }

  static Expression constant(double value) {
    return new Constant(value);
  }

  static Expression variable(String name) {
    return new Variable(name);
  }

  static Expression call(Op op, Expression... arguments) {
    return new Call(op, List.of(arguments));
  }

  /**
   * Reads what {@link #text} or a person wrote.
   *
   * @throws evovol.error.BadInputException that says where the text is wrong
   */
  static Expression parse(String text) {
    return parse(text, List.of());
  }

  /** The same, where the text may also call these custom functions. */
  static Expression parse(String text, List<Op> custom) {
    return new Parser<>(text, new Nodes(), custom, Map.of()).formula();
  }

  /** The link between expressions and folds, for this package alone. */
  final class Nodes implements Fold<Expression> {
    Nodes() {}

    @Override
    public Expression constant(double value) {
      return new Constant(value);
    }

    @Override
    public Expression variable(String name) {
      return new Variable(name);
    }

    @Override
    public Expression call(Op op, List<Expression> arguments) {
      return new Call(op, arguments);
    }

    /** Folds an expression from the leaves up. */
    static <T> T fold(Expression expression, Fold<T> fold) {
      if (expression instanceof Call call) {
        List<T> arguments = new ArrayList<>();
        for (Expression argument : call.arguments()) {
          arguments.add(fold(argument, fold));
        }
        return fold.call(call.op(), arguments);
      }
      return expression instanceof Constant constant
          ? fold.constant(constant.value())
          : fold.variable(((Variable) expression).name());
    }
  }

  /** This expression held within two bounds. */
  default Expression clamped(double low, double high) {
    return call(Op.CLAMP, this, constant(low), constant(high));
  }

  /** The arguments of a call; a constant or a variable has none. */
  default List<Expression> arguments() {
    return List.of();
  }

  default Expression argument(int index) {
    return arguments().get(index);
  }

  /** Whether its outermost operation is this one. */
  default boolean calls(Op op) {
    return this instanceof Call call && call.op() == op;
  }

  default boolean calls(Op op, Op other) {
    return calls(op) || calls(other);
  }

  /** Whether its outermost operation is + or −. */
  default boolean isSum() {
    return calls(Op.ADD, Op.SUBTRACT);
  }

  /** The number of nodes. */
  default int size() {
    int size = 1;
    for (Expression argument : arguments()) {
      size += argument.size();
    }
    return size;
  }

  /** The numbers, names, operators and functions in its text. So x^2 has three, and −1 has two. */
  default int symbols() {
    boolean twoSymbols =
        calls(Op.SQUARE) || (this instanceof Constant constant && constant.value() < 0);
    int symbols = twoSymbols ? 2 : 1;
    for (Expression argument : arguments()) {
      symbols += argument.symbols();
    }
    return symbols;
  }

  /** The nodes on the longest path from the root, so a lone variable has depth 1. */
  default int depth() {
    int below = 0;
    for (Expression argument : arguments()) {
      below = Math.max(below, argument.depth());
    }
    return below + 1;
  }

  /** Every node, each call before its arguments. */
  default Stream<Expression> nodes() {
    Stream.Builder<Expression> nodes = Stream.builder();
    addNodes(nodes);
    return nodes.build();
  }

  private void addNodes(Stream.Builder<Expression> nodes) {
    nodes.add(this);
    for (Expression argument : arguments()) {
      argument.addNodes(nodes);
    }
  }

  /** The names of the variables, each once, in the order in which they are written. */
  default List<String> variables() {
    return nodes()
        .flatMap(node -> node instanceof Variable v ? Stream.of(v.name()) : Stream.empty())
        .distinct()
        .toList();
  }

  /** The same calls with each constant and variable replaced, from left to right. */
  default Expression mapLeaves(UnaryOperator<Expression> replacement) {
    return this instanceof Call
        ? mapArguments(x -> x.mapLeaves(replacement))
        : replacement.apply(this);
  }

  /** The same with each variable replaced, from left to right. */
  default Expression mapVariables(Function<Variable, Expression> replacement) {
    return mapLeaves(leaf -> leaf instanceof Variable input ? replacement.apply(input) : leaf);
  }

  /** A call with each argument replaced, from left to right. A leaf stays as it is. */
  default Expression mapArguments(UnaryOperator<Expression> replacement) {
    if (!(this instanceof Call call)) {
      return this;
    }
    List<Expression> mapped = new ArrayList<>(call.arguments());
    mapped.replaceAll(replacement);
    return new Call(call.op(), mapped);
  }

  /** The value on one row, given each variable's value by name. */
  default double evaluate(ToDoubleFunction<String> row) {
    if (this instanceof Constant constant) {
      return constant.value();
    }
    if (this instanceof Variable variable) {
      return row.applyAsDouble(variable.name());
    }
    Call call = (Call) this;
    double x = call.argument(0).evaluate(row);
    return switch (call.op().arity()) {
      case 1 -> call.op().apply(x);
      case 2 -> call.op().apply(x, call.argument(1).evaluate(row));
      default -> call.op().apply(x, call.argument(1).evaluate(row), call.argument(2).evaluate(row));
    };
  }

  /** The values on the first rows of the named columns: the same bits as row by row. */
  default double[] evaluate(Function<String, double[]> columns, int rows) {
    if (this instanceof Constant constant) {
      return Vectors.filled(rows, constant.value());
    }
    if (this instanceof Variable variable) {
      return Arrays.copyOf(columns.apply(variable.name()), rows);
    }
    Call call = (Call) this;
    double[][] values = new double[call.op().arity()][];
    for (int i = 0; i < values.length; i++) {
      values[i] = call.argument(i).evaluate(columns, rows);
    }
    // Each column is a copy, so the first can take the result.
    double[] x = values[0];
    call.op().apply(x, values[Math.min(1, values.length - 1)], values[values.length - 1], x);
    return x;
  }

  /** Text that {@link #parse} reads back to the same values, bit for bit. */
  default String text() {
    return Nodes.fold(this, new Notation()).text();
  }

  /** Text for people, with constants rounded to four significant digits. */
  default String readable() {
    return Nodes.fold(this, Notation.rounded()).text();
  }
}

package evovol.formula;

import evovol.formula.kernel.Kernels;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/**
 * A function of the formula language, defined in one place: its value, its derivatives, its form
 * over {@code float} columns and its spellings for export. Functions are ordinary mathematics, with
 * no protected forms: outside its domain a function gives NaN or an infinity.
 *
 * <p>To add a function, add a constant below and list it in {@link #BUILT_IN}. The parser, the
 * search, the fitting of constants and the exports all read it from here.
 */
public final class Op {
  private static final Ternary NO_VALUE = (x, y, z) -> Double.NaN;

  public static final Op ADD =
      binary("+", (x, y) -> x + y, (x, y, f) -> 1, (x, y, f) -> 1).columns(Kernels::add);
  public static final Op SUBTRACT =
      binary("-", (x, y) -> x - y, (x, y, f) -> 1, (x, y, f) -> -1).columns(Kernels::subtract);
  public static final Op MULTIPLY =
      binary("*", (x, y) -> x * y, (x, y, f) -> y, (x, y, f) -> x).columns(Kernels::multiply);
  public static final Op DIVIDE =
      binary("/", (x, y) -> x / y, (x, y, f) -> 1 / y, (x, y, f) -> -f / y)
          .columns(Kernels::divide);
  public static final Op NORMAL_CDF =
      unary(
              "ncdf",
              x -> 0.5 * Erf.erfc(-x / Math.sqrt(2)),
              (x, f) -> StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI))
          .columns((kernels, x, y, out) -> kernels.normalCdf(x, out))
          .spelt("ncdf($1)", "pnorm($1)", "NORMSDIST($1)", "\\Phi");
  public static final Op EXP =
      unary("exp", StrictMath::exp, (x, f) -> f)
          .columns((kernels, x, y, out) -> kernels.exp(x, out))
          .spelt("np.exp($1)", "exp($1)", "EXP($1)", "\\exp");
  public static final Op LN =
      unary("ln", StrictMath::log, (x, f) -> 1 / x)
          .columns((kernels, x, y, out) -> kernels.ln(x, out))
          .spelt("np.log($1)", "log($1)", "LN($1)", "\\ln");
  public static final Op SQRT =
      unary("sqrt", Math::sqrt, (x, f) -> 0.5 / f)
          .columns((kernels, x, y, out) -> kernels.sqrt(x, out))
          .spelt("np.sqrt($1)", "sqrt($1)", "SQRT($1)", "");
  public static final Op CBRT =
      unary("cbrt", StrictMath::cbrt, (x, f) -> 1 / (3 * f * f))
          .columns((kernels, x, y, out) -> kernels.cbrt(x, out))
          .spelt("np.cbrt($1)", "cbrt($1)", "SIGN($1) * ABS($1)^(1/3)", "");
  public static final Op SIN =
      unary("sin", StrictMath::sin, (x, f) -> StrictMath.cos(x))
          .columns((kernels, x, y, out) -> kernels.wave(x, 0, out))
          .spelt("np.sin($1)", "sin($1)", "SIN($1)", "\\sin");
  public static final Op COS =
      unary("cos", StrictMath::cos, (x, f) -> -StrictMath.sin(x))
          .columns((kernels, x, y, out) -> kernels.wave(x, 0.5f, out))
          .spelt("np.cos($1)", "cos($1)", "COS($1)", "\\cos");
  public static final Op MIN =
      binary("min", Math::min, (x, y, f) -> f == x ? 1 : 0, (x, y, f) -> f == x ? 0 : 1)
          .columns(Kernels::min)
          .spelt("np.minimum($1, $2)", "pmin($1, $2)", "MIN($1, $2)", "\\min");
  public static final Op MAX =
      binary("max", Math::max, (x, y, f) -> f == x ? 1 : 0, (x, y, f) -> f == x ? 0 : 1)
          .columns(Kernels::max)
          .spelt("np.maximum($1, $2)", "pmax($1, $2)", "MAX($1, $2)", "\\max");
  public static final Op ABS =
      unary("abs", Math::abs, (x, f) -> Math.signum(x))
          .columns((kernels, x, y, out) -> kernels.abs(x, out))
          .spelt("np.abs($1)", "abs($1)", "ABS($1)", "");
  public static final Op SQUARE =
      unary("square", x -> x * x, (x, f) -> 2 * x)
          .columns((kernels, x, y, out) -> kernels.multiply(x, x, out));
  public static final Op POWER =
      binary(
              "^",
              StrictMath::pow,
              (x, y, f) -> y * StrictMath.pow(x, y - 1),
              (x, y, f) -> f * StrictMath.log(x))
          .columns(Kernels::power);
  public static final Op NEGATE =
      unary("neg", x -> -x, (x, f) -> -1).columns((kernels, x, y, out) -> kernels.negate(x, out));

  public static final Op TANH =
      unary("tanh", StrictMath::tanh, (x, f) -> 1 - f * f)
          .columns(
              (kernels, x, y, out) -> {
                // 1 − 2/(e²ˣ + 1) cancels near 0, where a Padé approximant takes over.
                kernels.add(x, x, out);
                kernels.exp(out, out);
                for (int i = 0; i < out.length; i++) {
                  float z = x[i] * x[i];
                  out[i] =
                      z < 0.25f
                          ? x[i] - x[i] * z * (315 + 14 * z) / (945 + z * (420 + 15 * z))
                          : 1 - 2 / (out[i] + 1);
                }
              })
          .spelt("np.tanh($1)", "tanh($1)", "TANH($1)", "\\tanh");

  /**
   * clamp(x, low, high). An x that is not finite passes through, so no failure is hidden. It is the
   * only function of three arguments, and no search draws it.
   */
  public static final Op CLAMP =
      plain(
              "clamp",
              3,
              (x, low, high) -> Double.isFinite(x) ? Math.min(Math.max(x, low), high) : x,
              (x, y, f) -> f == x ? 1 : 0,
              (x, y, f) -> 0)
          .spelt("clamp($1, $2, $3)", "clamp($1, $2, $3)", "MIN(MAX($1, $2), $3)", "");

  private static final List<Op> BUILT_IN =
      List.of(
          ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          NORMAL_CDF,
          EXP,
          LN,
          SQRT,
          CBRT,
          SIN,
          COS,
          MIN,
          MAX,
          ABS,
          SQUARE,
          POWER,
          NEGATE,
          TANH,
          CLAMP);

  /** The eleven functions of Yin, O'Sullivan and Brabazon. */
  public static final List<Op> PAPER =
      List.of(ADD, SUBTRACT, MULTIPLY, DIVIDE, NORMAL_CDF, EXP, LN, SQRT, CBRT, SIN, COS);

  /** A function of three numbers. A derivative is given x, y and the value f = op(x, y). */
  @FunctionalInterface
  public interface Ternary {
    double at(double first, double second, double third);
  }

  /** out = op(x, y) over whole columns. A function of one argument ignores y. */
  @FunctionalInterface
  private interface ColumnForm {
    void apply(Kernels kernels, float[] x, float[] y, float[] out);
  }

  /**
   * How other languages write a call: code with $1, $2 and $3 for the arguments or, for LaTeX, the
   * function's name. Empty where there is none, as for operators, which each language writes
   * itself.
   */
  record Spellings(String python, String r, String spreadsheet, String latex) {}

  private final String symbol;
  private final int arity;
  private final Ternary value;
  private final Ternary byFirst;
  private final Ternary bySecond;
  private final ColumnForm columns;
  private final Spellings spellings;

  private Op(
      String symbol,
      int arity,
      Ternary value,
      Ternary byFirst,
      Ternary bySecond,
      ColumnForm columns,
      Spellings spellings) {
    this.symbol = symbol;
    this.arity = arity;
    this.value = value;
    this.byFirst = byFirst;
    this.bySecond = bySecond;
    this.columns = columns;
    this.spellings = spellings;
  }

  /** With no spellings, and worked out row by row in a search. */
  private static Op plain(
      String symbol, int arity, Ternary value, Ternary byFirst, Ternary bySecond) {
    ColumnForm rowByRow =
        (kernels, x, y, out) -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = (float) value.at(x[i], y[i], 0);
          }
        };
    return new Op(symbol, arity, value, byFirst, bySecond, rowByRow, new Spellings("", "", "", ""));
  }

  /**
   * A function of one argument, known only to those searches and parsers that are handed it. Its
   * derivative is given x and the value f.
   */
  public static Op unary(
      String symbol, DoubleUnaryOperator value, DoubleBinaryOperator derivative) {
    return plain(
        symbol,
        1,
        (x, y, z) -> value.applyAsDouble(x),
        (x, y, f) -> derivative.applyAsDouble(x, f),
        (x, y, f) -> 0);
  }

  /** The same for two arguments, with the derivative by each. */
  public static Op binary(
      String symbol, DoubleBinaryOperator value, Ternary byFirst, Ternary bySecond) {
    return plain(symbol, 2, (x, y, z) -> value.applyAsDouble(x, y), byFirst, bySecond);
  }

  /** A function that has no value on one row alone, such as lag. Whoever uses it works it out. */
  public static Op unevaluated(String symbol, int arity) {
    return plain(symbol, arity, NO_VALUE, NO_VALUE, NO_VALUE);
  }

  /** The same function with these {@link Spellings}. */
  public Op spelt(String python, String r, String spreadsheet, String latex) {
    Spellings given = new Spellings(python, r, spreadsheet, latex);
    return new Op(symbol, arity, value, byFirst, bySecond, columns, given);
  }

  /** The same function with a faster form for searches. */
  private Op columns(ColumnForm form) {
    return new Op(symbol, arity, value, byFirst, bySecond, form, spellings);
  }

  boolean isUnevaluated() {
    return value == NO_VALUE;
  }

  /** The functions that every formula may use. */
  public static List<Op> builtIn() {
    return BUILT_IN;
  }

  /** The built-in function that is written with this symbol. */
  public static Optional<Op> of(String symbol) {
    return BUILT_IN.stream().filter(op -> op.symbol.equals(symbol)).findFirst();
  }

  /** How a formula or a parameter file writes it. */
  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  Spellings spellings() {
    return spellings;
  }

  public double apply(double x) {
    requireArity(1);
    return value.at(x, 0, 0);
  }

  public double apply(double x, double y) {
    requireArity(2);
    return value.at(x, y, 0);
  }

  public double apply(double x, double low, double high) {
    requireArity(3);
    return value.at(x, low, high);
  }

  /** out = op(x, y) in {@code float}. For a function of one argument, pass x as y too. */
  public void apply(Kernels kernels, float[] x, float[] y, float[] out) {
    columns.apply(kernels, x, y, out);
  }

  /**
   * out = op(x, y, z) in {@code double}, where arguments beyond the arity are ignored. Products and
   * sums are most of any formula, and have loops of their own, which the JIT vectorises.
   */
  void apply(double[] x, double[] y, double[] z, double[] out) {
    if (this == MULTIPLY) {
      multiply(x, y, out);
    } else if (this == ADD) {
      for (int i = 0; i < out.length; i++) {
        out[i] = x[i] + y[i];
      }
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = value.at(x[i], y[i], z[i]);
      }
    }
  }

  /** One step of the chain rule: out = slope × ∂f/∂x if first, or else slope × ∂f/∂y. */
  void chain(boolean first, double[] x, double[] y, double[] f, double[] slope, double[] out) {
    if (this == MULTIPLY) {
      multiply(slope, first ? y : x, out);
      return;
    }
    Ternary derivative = first ? byFirst : bySecond;
    for (int i = 0; i < out.length; i++) {
      out[i] = slope[i] * derivative.at(x[i], y[i], f[i]);
    }
  }

  private static void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  void requireArity(int given) {
    if (given != arity) {
      throw new IllegalArgumentException(symbol + " takes " + arity + " arguments, not " + given);
    }
  }

  @Override
  public String toString() {
    return symbol;
  }
}

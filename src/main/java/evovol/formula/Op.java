package evovol.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;

/**
 * The functions of the formula language. They are ordinary mathematics, with no protected forms:
 * outside its domain a function gives NaN or an infinity.
 */
public enum Op {
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  NORMAL_CDF("ncdf", 1),
  EXP("exp", 1),
  LN("ln", 1),
  SQRT("sqrt", 1),
  CBRT("cbrt", 1),
  SIN("sin", 1),
  COS("cos", 1),
  MIN("min", 2),
  MAX("max", 2),
  ABS("abs", 1),
  SQUARE("square", 1),
  POWER("^", 2),
  NEGATE("neg", 1),
  /** clamp(x, low, high). An x that is not finite passes through, so no failure is hidden. */
  CLAMP("clamp", 3);

  /** The eleven functions of Yin, O'Sullivan and Brabazon. */
  public static final List<Op> PAPER =
      List.of(ADD, SUBTRACT, MULTIPLY, DIVIDE, NORMAL_CDF, EXP, LN, SQRT, CBRT, SIN, COS);

  private final String symbol;
  private final int arity;

  Op(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  /** The function that is written with this symbol. */
  public static Optional<Op> of(String symbol) {
    return Arrays.stream(values()).filter(op -> op.symbol.equals(symbol)).findFirst();
  }

  /** How a formula or a parameter file writes it. */
  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  public double apply(double x) {
    return switch (this) {
      case NORMAL_CDF -> 0.5 * Erf.erfc(-x / Math.sqrt(2));
      case EXP -> StrictMath.exp(x);
      case LN -> StrictMath.log(x);
      case SQRT -> Math.sqrt(x);
      case CBRT -> StrictMath.cbrt(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case ABS -> Math.abs(x);
      case SQUARE -> x * x;
      case NEGATE -> -x;
      default -> throw wrongArity(1);
    };
  }

  public double apply(double x, double y) {
    return switch (this) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case POWER -> StrictMath.pow(x, y);
      default -> throw wrongArity(2);
    };
  }

  public double apply(double x, double low, double high) {
    if (this != CLAMP) {
      throw wrongArity(3);
    }
    return Double.isFinite(x) ? Math.min(Math.max(x, low), high) : x;
  }

  /** The function of whole columns, one for each argument, row by row. */
  double[] apply(double[][] columns) {
    double[] x = columns[0];
    double[] result = new double[x.length];
    for (int i = 0; i < result.length; i++) {
      result[i] =
          switch (arity) {
            case 1 -> apply(x[i]);
            case 2 -> apply(x[i], columns[1][i]);
            default -> apply(x[i], columns[1][i], columns[2][i]);
          };
    }
    return result;
  }

  IllegalArgumentException wrongArity(int given) {
    return new IllegalArgumentException(symbol + " takes " + arity + " arguments, not " + given);
  }
}

package evovol.formula;

/** A formula for NumPy arrays or pandas columns. */
final class Python extends Notation {
  static final String PREAMBLE =
      """
      import math
      import numpy as np


      def ncdf(v):
          return 0.5 * np.vectorize(math.erfc, otypes=[float])(-v / math.sqrt(2))


      def clamp(v, low, high):
          return np.where(np.isfinite(v), np.minimum(np.maximum(v, low), high), v)
      """;

  @Override
  String name(String name) {
    return "x[" + Export.literal(name) + "]";
  }

  /** Never an int, whose powers and products follow other rules. */
  @Override
  String digits(double magnitude) {
    String digits = super.digits(magnitude);
    return digits.matches("\\d+") ? digits + ".0" : digits;
  }

  @Override
  String operator(Op op) {
    return op == Op.POWER ? " ** " : super.operator(op);
  }

  @Override
  String functionName(Op op) {
    return switch (op) {
      case NORMAL_CDF, CLAMP -> op.symbol();
      case LN -> "np.log";
      case MIN -> "np.minimum";
      case MAX -> "np.maximum";
      default -> "np." + op.symbol();
    };
  }
}

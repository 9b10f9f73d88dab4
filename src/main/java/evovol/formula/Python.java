package evovol.formula;

import java.util.List;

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
    return "x[" + literal(name) + "]";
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
  Piece function(Op op, List<Piece> arguments) {
    return filledIn(op.spellings().python(), "Python", op, arguments);
  }
}

package evovol.data.check;

import java.math.BigDecimal;
import java.math.MathContext;

/** Arithmetic on columns with gaps, and the numbers in the checks' messages. */
final class Numbers {
  private Numbers() {}

  /** The larger of two values, either of which may be a gap. */
  static double larger(double a, double b) {
    return Double.isNaN(a) || b > a ? b : a;
  }

  static double smaller(double a, double b) {
    return -larger(-a, -b);
  }

  /** For each row, the last value before it. */
  static double[] previous(double[] values) {
    double[] previous = new double[values.length];
    double last = Double.NaN;
    for (int t = 0; t < values.length; t++) {
      previous[t] = last;
      last = Double.isNaN(values[t]) ? last : values[t];
    }
    return previous;
  }

  /** A value of the file. */
  static String exact(double value) {
    return rounded(value, 8);
  }

  /** An estimate. */
  static String rough(double value) {
    return rounded(value, 3);
  }

  /** As in "100 times", "0.9 times" or "1/100 of". */
  static String times(double ratio) {
    return ratio > 0.55 ? rough(ratio) + " times" : "1/" + rough(1 / ratio) + " of";
  }

  /** As in "multiplied by 2" or "divided by 100". */
  static String scaled(double factor) {
    return factor >= 1 ? "multiplied by " + rough(factor) : "divided by " + rough(1 / factor);
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(digits));
    boolean plain = Math.abs(number.scale()) < 16;
    return plain ? number.stripTrailingZeros().toPlainString() : number.toString();
  }
}

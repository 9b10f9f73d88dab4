package evovol.score;

import java.util.Arrays;

/**
 * Figures this close, relatively, differ only by rounding, which must not decide a sign or a tie.
 */
public final class Rounding {
  public static final double ERROR = 1e-9;

  static final String EQUAL = "the two losses are equal on every day";

  private Rounding() {}

  static boolean same(double x, double y) {
    return Math.abs(x - y) <= ERROR * Math.max(Math.abs(x), Math.abs(y));
  }

  /** x − y on each day, and zero where they are the same. */
  static double[] differences(double[] x, double[] y) {
    double[] d = new double[x.length];
    Arrays.setAll(d, t -> same(x[t], y[t]) ? 0 : x[t] - y[t]);
    return d;
  }
}

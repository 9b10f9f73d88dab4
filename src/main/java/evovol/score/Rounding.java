package evovol.score;

/**
 * Figures this close, relatively, differ only by rounding, which must not decide a sign or a tie.
 */
final class Rounding {
  static final double ERROR = 1e-9;

  private Rounding() {}

  static boolean same(double x, double y) {
    return Math.abs(x - y) <= ERROR * Math.max(Math.abs(x), Math.abs(y));
  }
}

package evovol.feature;

/** The one rule for gaps: the last value stands for up to five rows, and nothing flows backward. */
public final class Gaps {
  static final int LONGEST_FILLED = 5;

  private Gaps() {}

  public static double filled(double[] values, int row) {
    for (int at = row; at >= Math.max(0, row - LONGEST_FILLED); at--) {
      if (!Double.isNaN(values[at])) {
        return values[at];
      }
    }
    return Double.NaN;
  }
}

package evovol.model.evolved;

import java.util.Arrays;

/**
 * Rounds what a search sees. Another unit changes only the last bits of an input, and evolution
 * would blow that up into another formula.
 */
final class Grid {
  private static final double STEP = 0x1p-20;

  private Grid() {}

  static double[] of(double[] values) {
    double[] rounded = new double[values.length];
    Arrays.setAll(rounded, i -> Math.rint(values[i] / STEP) * STEP);
    return rounded;
  }
}

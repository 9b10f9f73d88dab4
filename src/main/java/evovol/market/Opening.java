package evovol.market;

import evovol.feature.Gaps;
import java.util.stream.IntStream;

/** The opening gap, which a forecast made at the open knows. */
public final class Opening {
  /** The column of ln(next row's open / this row's close), in the unit of the returns. */
  public static final String GAP = "gap";

  /** Opens are stale when half of so many last rows open at the close before. */
  private static final int OPENS_SEEN = 10;

  private Opening() {}

  /**
   * Whether a row is in a stretch where the vendor copies the close before into the open. It looks
   * at no later row, and at nothing of its own but the open.
   */
  public static boolean amongStale(double[] open, double[] close, int row) {
    int first = Math.max(1, row - OPENS_SEEN + 1);
    long repeats =
        IntStream.rangeClosed(first, row).filter(t -> repeatsClose(open, close, t)).count();
    return 2 * repeats >= row - first + 1;
  }

  public static boolean repeatsClose(double[] open, double[] close, int row) {
    return Math.abs(open[row] / Gaps.filled(close, row - 1) - 1) < 1e-6;
  }
}

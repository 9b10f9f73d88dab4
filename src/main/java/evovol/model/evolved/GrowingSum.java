package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import java.util.Arrays;

/** The terms that have so far earned a place beside a linear base. */
final class GrowingSum {
  /** A term is held within its range on the window, less this share of days at each end. */
  private static final double TRIMMED_SHARE = 0.002;

  private static final int ROWS_FOR_RANGE = 4000;

  /** A term of which the base leaves less than this share unexplained is as good as linear. */
  private static final double LEAST_NOVELTY = 0.02;

  /** The share of its slope that a term gets. Later terms can take up the rest. */
  private static final double STEP = 0.5;

  /** A slope whose squared t-statistic on the held-out days is this gets half of that share. */
  private static final double SQUARED_T_FOR_HALF = 1.5;

  private final InputTable table;
  private final PanelRegression base;
  private final double[] residuals;
  private double[] pseudoResiduals;
  private Sum added = Sum.of(0);

  GrowingSum(InputTable table, PanelRegression base) {
    this.table = table;
    this.base = base;
    residuals = base.residuals();
    pseudoResiduals = base.loss().pseudoResiduals(residuals);
  }

  PanelSum sums() {
    return base.sums().plus(added, residuals);
  }

  /** The loss's derivative on each row, which the next term is to explain. */
  double[] pseudoResiduals() {
    return pseudoResiduals;
  }

  /**
   * Adds the part of a term that the base cannot express. A search flatters its own slope, so the
   * term is judged by the smaller of its slopes on the searched and the held-out days. That is
   * shrunk further the smaller its t-statistic, or a small panel would gather the noise of many
   * searches.
   *
   * @return its coefficient; 0, and nothing is added, if the two slopes differ in sign
   */
  double offer(Expression unbounded, Split split) {
    double[] novel = table.values(unbounded);
    if (!Double.isFinite(Moments.mean(novel))) {
      return 0;
    }
    double[] sorted = Vectors.pick(novel, table.spread(ROWS_FOR_RANGE));
    Arrays.sort(sorted);
    int trimmed = (int) (TRIMMED_SHARE * sorted.length);
    double low = sorted[trimmed];
    double high = sorted[sorted.length - 1 - trimmed];
    Arrays.setAll(novel, row -> Math.min(high, Math.max(low, novel[row])));
    double[] centred = Vectors.centred(novel);
    Sum linear = base.removeLinearPart(novel);
    double searched = base.weights().slope(novel, pseudoResiduals, split.searched());
    double heldOut = base.weights().slope(novel, pseudoResiduals, split.heldOut());
    double squares = Vectors.dot(novel, novel);
    boolean isNew = squares > LEAST_NOVELTY * Vectors.dot(centred, centred);
    if (!(low < high && isNew && searched * heldOut > 0)) {
      return 0;
    }
    double heldOutSquares = squares * split.heldOut().length / novel.length;
    double squaredT =
        heldOut
            * heldOut
            * heldOutSquares
            / ClusteredVariance.along(split.window(), pseudoResiduals, novel);
    double smaller = Math.abs(searched) < Math.abs(heldOut) ? searched : heldOut;
    double slope = STEP * smaller * squaredT / (squaredT + SQUARED_T_FOR_HALF);
    Vectors.addTo(residuals, -slope, novel);
    pseudoResiduals = base.loss().pseudoResiduals(residuals);
    added = added.plus(slope, Sum.of(unbounded.clamped(low, high))).plus(-slope, linear);
    return slope;
  }
}

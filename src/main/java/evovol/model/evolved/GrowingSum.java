package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.stats.Vectors;
import java.util.Arrays;

/** The linear base, and the terms that have so far earned a place beside it. */
final class GrowingSum {
  /** A term is held within its range on the window, less this share of days at each end. */
  private static final double TRIMMED_SHARE = 0.002;

  /** A term of which the base leaves less than this share unexplained is as good as linear. */
  private static final double LEAST_NOVELTY = 0.02;

  private final TrainingWindow window;
  private final Split split;
  private final LinearBase base;
  private final double[] residuals;
  private Sum sum;

  GrowingSum(TrainingWindow window, Split split) {
    this.window = window;
    this.split = split;
    base = new LinearBase(window);
    LinearBase.Part linear = base.ofTarget();
    residuals = linear.residuals().clone();
    sum = linear.sum();
  }

  Sum sum() {
    return sum;
  }

  double[] searchedResiduals() {
    return Vectors.pick(residuals, split.searched());
  }

  /**
   * Adds the part of a term that the base cannot express. A search flatters its own slope, so the
   * term gets the smaller of its slopes on the searched and the held-out days.
   *
   * @return that slope; 0, and nothing is added, if the two differ in sign
   */
  double offer(Expression unbounded) {
    double[] sorted = window.values(unbounded);
    Arrays.sort(sorted);
    if (!Double.isFinite(sorted[0] + sorted[sorted.length - 1])) {
      return 0;
    }
    int trimmed = (int) (TRIMMED_SHARE * sorted.length);
    Expression term = unbounded.clamped(sorted[trimmed], sorted[sorted.length - 1 - trimmed]);
    double[] values = window.values(term);
    double[] centred = Vectors.centred(values);
    LinearBase.Part linear = base.of(values);
    double[] novel = linear.residuals();
    double searched = slope(novel, split.searched());
    double heldOut = slope(novel, split.heldOut());
    boolean isNew = Vectors.dot(novel, novel) > LEAST_NOVELTY * Vectors.dot(centred, centred);
    if (!(isNew && searched * heldOut > 0)) {
      return 0;
    }
    double slope = Math.abs(searched) < Math.abs(heldOut) ? searched : heldOut;
    Vectors.addTo(residuals, -slope, novel);
    sum = sum.plus(slope, Sum.of(term)).plus(-slope, linear.sum());
    return slope;
  }

  private double slope(double[] values, int[] rows) {
    double[] centred = Vectors.centred(Vectors.pick(values, rows));
    return Vectors.dot(centred, Vectors.pick(residuals, rows)) / Vectors.dot(centred, centred);
  }
}

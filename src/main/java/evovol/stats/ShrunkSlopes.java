package evovol.stats;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * The slopes of a ridge regression while it is being fitted. Each family of terms has one penalty,
 * set by the evidence updates of MacKay (1992): the error variance × the family's degrees of
 * freedom / its Σb². So a family that says nothing is shrunk away. The intercept comes first, and
 * is not shrunk.
 */
public final class ShrunkSlopes {
  /** The penalties have all but settled after so many updates. */
  public static final int UPDATES = 5;

  private static final double FIRST_PENALTY = 100;
  private static final double LEAST_PENALTY = 1;
  private static final double GREATEST_PENALTY = 1e7;

  private final double[] values;

  private final double[][] gram;
  private final int[] families;
  private final double[] penalties;
  private NormalEquations equations;

  /**
   * Starts from some slopes.
   *
   * @param families for each slope, the place of the first of its family
   */
  public ShrunkSlopes(double[][] gram, int[] families, double[] start) {
    this.gram = gram;
    this.families = families;
    values = start.clone();
    penalties = new double[families.length];
    Arrays.fill(penalties, 1, penalties.length, FIRST_PENALTY);
    equations = new NormalEquations(gram, penalties);
  }

  public double[] values() {
    return values.clone();
  }

  public NormalEquations equations() {
    return equations;
  }

  /**
   * One step of Fisher scoring, as the loss's expected curvature is that of least squares.
   *
   * @param products of the terms with what is still to be explained
   * @return the change in the slopes
   */
  public double[] step(double[] products) {
    double[] step =
        equations.solve(
            MathArrays.ebeSubtract(products, MathArrays.ebeMultiply(penalties, values)));
    Vectors.addTo(values, 1, step);
    return step;
  }

  /** Sets each penalty from the present slopes and this variance of the errors. */
  public void updatePenalties(double noise) {
    double[] freedom = byFamily(equations.freedoms(), families);
    double[] squares = byFamily(MathArrays.ebeMultiply(values, values), families);
    for (int j = 1; j < penalties.length; j++) {
      penalties[j] = bounded(noise * freedom[j] / squares[j]);
    }
    equations = new NormalEquations(gram, penalties);
  }

  /** For each slope, the sum over its family. */
  public static double[] byFamily(double[] values, int[] families) {
    double[] sums = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      sums[families[j]] += values[j];
    }
    return Vectors.pick(sums, families);
  }

  /** A penalty within its bounds. NaN, as for slopes that are all 0, gives the greatest. */
  public static double bounded(double penalty) {
    return penalty < GREATEST_PENALTY ? Math.max(penalty, LEAST_PENALTY) : GREATEST_PENALTY;
  }
}

package evovol.model.evolved;

import evovol.stats.NormalEquations;
import evovol.stats.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * The slopes of a ridge regression while it is being fitted. Each family of terms has one penalty,
 * set by the evidence updates of MacKay (1992): the error variance × the family's degrees of
 * freedom / its Σb². So a family that says nothing is shrunk away. The intercept comes first, and
 * is not shrunk.
 */
final class ShrunkSlopes {
  static final int UPDATES = 5;

  private static final double FIRST_PENALTY = 100;
  private static final double LEAST_PENALTY = 1;
  private static final double GREATEST_PENALTY = 1e7;

  final double[] values;

  private final double[][] gram;
  private final int[] families;
  private final double[] penalties;
  private NormalEquations equations;

  /**
   * Starts from some slopes.
   *
   * @param families for each slope, the place of the first of its family
   */
  ShrunkSlopes(double[][] gram, int[] families, double[] start) {
    this.gram = gram;
    this.families = families;
    values = start.clone();
    penalties = new double[families.length];
    Arrays.fill(penalties, 1, penalties.length, FIRST_PENALTY);
    equations = new NormalEquations(gram, penalties);
  }

  NormalEquations equations() {
    return equations;
  }

  /**
   * One step of Fisher scoring, as the loss's expected curvature is that of least squares.
   *
   * @param products of the terms with what is still to be explained
   * @return the change in the slopes
   */
  double[] step(double[] products) {
    double[] step =
        equations.solve(
            MathArrays.ebeSubtract(products, MathArrays.ebeMultiply(penalties, values)));
    Vectors.addTo(values, 1, step);
    return step;
  }

  void updatePenalties(double noise) {
    double[] freedom = byFamily(equations.freedoms(), families);
    double[] squares = byFamily(MathArrays.ebeMultiply(values, values), families);
    for (int j = 1; j < penalties.length; j++) {
      penalties[j] = bounded(noise * freedom[j] / squares[j]);
    }
    equations = new NormalEquations(gram, penalties);
  }

  /** For each slope, the sum over its family. */
  static double[] byFamily(double[] values, int[] families) {
    double[] sums = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      sums[families[j]] += values[j];
    }
    return Vectors.pick(sums, families);
  }

  static double bounded(double penalty) {
    return penalty < GREATEST_PENALTY ? Math.max(penalty, LEAST_PENALTY) : GREATEST_PENALTY;
  }
}

package evovol.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Least squares with an intercept on any run of rows, in a time that does not grow with the run. It
 * keeps the running sums of all products of the columns, and a window's normal equations are the
 * difference of two of those. So the result depends on the window alone, not on the windows solved
 * before it, and on no later row.
 */
public final class RollingLeastSquares {
  /**
   * The least that a column may add to those before it, as a share of its running sum of squares.
   * The coefficients then keep about eleven digits.
   */
  private static final double LEAST_PIVOT = 1e-4;

  /** The constant, the regressors, then the target. */
  private final int width;

  /** Each column's first value, which is taken off it so that the sums stay small. */
  private final double[] centres;

  /** Element t is the lower triangle of products, row by row, summed over the rows before t. */
  private final double[][] sums;

  /** Element t counts the rows before t that lack a value. */
  private final int[] gaps;

  /** The last column is the target. NaN is a gap. */
  public RollingLeastSquares(List<double[]> columns) {
    int rows = columns.get(0).length;
    width = columns.size() + 1;
    centres = new double[width];
    for (int j = 1; j < width; j++) {
      centres[j] = Arrays.stream(columns.get(j - 1)).filter(Double::isFinite).findFirst().orElse(0);
    }
    sums = new double[rows + 1][];
    sums[0] = new double[width * (width + 1) / 2];
    gaps = new int[rows + 1];
    double[] row = new double[width];
    row[0] = 1;
    for (int t = 0; t < rows; t++) {
      boolean whole = true;
      for (int j = 1; j < width; j++) {
        row[j] = columns.get(j - 1)[t] - centres[j];
        whole &= !Double.isNaN(row[j]);
      }
      gaps[t + 1] = gaps[t] + (whole ? 0 : 1);
      sums[t + 1] = whole ? plusProducts(sums[t], row) : sums[t];
    }
  }

  private static double[] plusProducts(double[] sum, double[] row) {
    double[] next = sum.clone();
    int at = 0;
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j <= i; j++) {
        next[at++] += row[i] * row[j];
      }
    }
    return next;
  }

  /**
   * The intercept and slopes on the rows from {@code first} to before {@code end}. Empty if one of
   * them has a gap, or the columns are too nearly collinear for this method: {@link Regression}
   * copes with that.
   */
  public Optional<double[]> fit(int first, int end) {
    if (gaps[end] > gaps[first]) {
      return Optional.empty();
    }
    double[][] gram = new double[width][];
    double[] leastPivots = new double[width];
    for (int i = 0, at = 0; i < width; i++, at += i) {
      gram[i] = Arrays.copyOfRange(sums[end], at, at + i + 1);
      leastPivots[i] = LEAST_PIVOT * gram[i][i];
      Vectors.addTo(gram[i], -1, Arrays.copyOfRange(sums[first], at, at + i + 1));
    }
    // The target's row of the matrix is X'y, and then y'y.
    int target = width - 1;
    NormalEquations equations = new NormalEquations(gram, new double[target]);
    for (int j = 0; j < width; j++) {
      double pivot = j < target ? equations.pivot(j) : gram[j][j] - equations.explained(gram[j]);
      if (!(pivot > leastPivots[j])) {
        return Optional.empty();
      }
    }
    double[] b = equations.solve(gram[target]);
    b[0] += centres[target];
    for (int j = 1; j < target; j++) {
      b[0] -= b[j] * centres[j];
    }
    return Optional.of(b);
  }
}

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
   * them has a gap, or the columns are too nearly collinear for this method: {@link LeastSquares}
   * copes with that.
   */
  public Optional<double[]> fit(int first, int end) {
    if (gaps[end] > gaps[first]) {
      return Optional.empty();
    }
    // Cholesky's factor of the products. Its last row is the target's, L⁻¹X'y.
    double[][] factor = new double[width][width];
    int at = 0;
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++, at++) {
        double rest = sums[end][at] - sums[first][at];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        if (i == j && !(rest > LEAST_PIVOT * sums[end][at])) {
          return Optional.empty();
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
    }
    int target = width - 1;
    double[] b = Arrays.copyOf(factor[target], target);
    for (int i = target - 1; i >= 0; i--) {
      for (int k = i + 1; k < target; k++) {
        b[i] -= factor[k][i] * b[k];
      }
      b[i] /= factor[i][i];
    }
    b[0] += centres[target];
    for (int j = 1; j < target; j++) {
      b[0] -= b[j] * centres[j];
    }
    return Optional.of(b);
  }
}

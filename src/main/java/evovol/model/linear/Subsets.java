package evovol.model.linear;

import evovol.stats.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * How well subsets of many columns explain a response, each with an intercept. It works from their
 * correlations, each found once, so that a subset costs nothing per row.
 */
public final class Subsets {
  /** A column adds nothing when less than this share of its variance is new. */
  private static final double COLLINEAR = 1e-10;

  /** The columns and then the response, centred and of unit length. */
  private final double[][] series;

  private final double[][] correlations;
  private final int rows;

  /**
   * One subset's regression.
   *
   * @param unexplained 1 − R²
   * @param degreesOfFreedom rows less the intercept and the columns that are not collinear
   */
  public record Fit(double unexplained, int degreesOfFreedom, double adjustedR2) {}

  public Subsets(double[][] columns, double[] response) {
    rows = response.length;
    series = new double[columns.length + 1][];
    Arrays.setAll(series, k -> standardised(k < columns.length ? columns[k] : response));
    correlations = new double[series.length][];
    Arrays.setAll(correlations, k -> Vectors.filled(series.length, Double.NaN));
  }

  /** Eliminates the subset's columns one by one; what is left of the response is unexplained. */
  public Fit fit(int... subset) {
    int last = subset.length;
    int[] index = Arrays.copyOf(subset, last + 1);
    index[last] = series.length - 1;
    double[][] left = new double[last + 1][last + 1];
    for (int i = 0; i <= last; i++) {
      for (int j = 0; j <= i; j++) {
        left[i][j] = correlation(index[i], index[j]);
      }
    }
    int degrees = rows - 1;
    for (int k = 0; k < last; k++) {
      if (left[k][k] > COLLINEAR) {
        degrees--;
        for (int i = k + 1; i <= last; i++) {
          for (int j = k + 1; j <= i; j++) {
            left[i][j] -= left[i][k] * left[j][k] / left[k][k];
          }
        }
      }
    }
    double unexplained = left[last][last] > COLLINEAR ? left[last][last] : 0;
    return new Fit(unexplained, degrees, 1 - unexplained * (rows - 1) / degrees);
  }

  private double correlation(int i, int j) {
    if (Double.isNaN(correlations[i][j])) {
      correlations[i][j] =
          new ArrayRealVector(series[i], false).dotProduct(new ArrayRealVector(series[j], false));
      correlations[j][i] = correlations[i][j];
    }
    return correlations[i][j];
  }

  /** A column that is constant, or has a gap, becomes zeros. */
  private static double[] standardised(double[] column) {
    double mean = Vectors.mean(column);
    double[] centred = Vectors.centred(column);
    double squares = StatUtils.sumSq(centred);
    return squares > 1e-24 * mean * mean * column.length
        ? MathArrays.scale(1 / Math.sqrt(squares), centred)
        : new double[column.length];
  }
}

package evovol.portfolio;

import java.util.List;

/**
 * The mean of some moving correlation matrices, drawn towards one in which all pairs are alike
 * (Ledoit and Wolf 2004). That one is positive definite, so this is too, however few the days.
 */
final class ShrunkCorrelations {
  /** Keeps the target away from the singular matrix of ones. */
  private static final double GREATEST_MEAN = 0.9;

  /** However wide the book, its sectors and hedges keep half their weight. */
  private static final double GREATEST_SHRINKAGE = 0.5;

  private final double[][] triangle;

  /**
   * The target weighs as much as a day for each other market, as the noise in a matrix of n markets
   * from T days grows with n/T.
   *
   * @param days the independent days that the means rest on
   * @param begun how many of the markets have data yet
   */
  ShrunkCorrelations(List<MovingProducts> means, double days, int begun, int markets) {
    triangle = MovingProducts.triangle(markets);
    int others = markets - 1;
    double shrinkage = Math.min(GREATEST_SHRINKAGE, others / (others + days));

    means.forEach(mean -> mean.addCorrelations((1 - shrinkage) / means.size(), triangle));
    double sum = 0;
    for (int i = 0; i < triangle.length; i++) {
      for (int j = 0; j < i; j++) {
        sum += triangle[i][j];
      }
    }
    double mean = begun < 2 ? 0 : 2 * sum / (1 - shrinkage) / begun / (begun - 1);
    double target = shrinkage * Math.max(0, Math.min(GREATEST_MEAN, mean));
    for (int i = 0; i < triangle.length; i++) {
      double[] row = triangle[i];
      for (int j = 0; j < i; j++) {
        row[j] += target;
      }
      row[i] = 1;
    }
  }

  double between(int i, int j) {
    return triangle[Math.max(i, j)][Math.min(i, j)];
  }

  /** The matrix times a vector. */
  double[] times(double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      double[] row = triangle[i];
      double value = vector[i];
      double sum = value;
      for (int j = 0; j < i; j++) {
        sum += row[j] * vector[j];
        product[j] += row[j] * value;
      }
      product[i] = sum;
    }
    return product;
  }
}

package evovol.stats;

/** The covariance matrix of a regression's coefficients, in their order. */
public record Covariance(double[][] matrix) {
  public double standardError(int coefficient) {
    return Math.sqrt(matrix[coefficient][coefficient]);
  }
}

package evovol.stats;

import java.util.stream.IntStream;

/** The covariance matrix of a regression's coefficients, in their order. */
public record Covariance(double[][] matrix) {
  public double standardError(int coefficient) {
    return Math.sqrt(matrix[coefficient][coefficient]);
  }

  public double[] standardErrors() {
    return IntStream.range(0, matrix.length).mapToDouble(this::standardError).toArray();
  }
}

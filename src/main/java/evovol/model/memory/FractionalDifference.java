package evovol.model.memory;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** (1 − B)^d of one series for any d, as a convolution by the fast Fourier transform. */
final class FractionalDifference {
  /** Where the expansion is cut. */
  static final int LAGS = 1000;

  private final int length;
  private final double[][] spectrum;

  /** Values before the series count as zero. */
  FractionalDifference(double[] series) {
    length = 2 * Integer.highestOneBit(series.length + LAGS);
    spectrum = transform(TransformType.FORWARD, series, new double[0]);
  }

  /** π(0) = 1 and π(k) = π(k−1)·(k − 1 − d)/k; and, in a second row, their derivatives by d. */
  static double[][] weights(double d) {
    double[] weights = new double[LAGS + 1];
    double[] slopes = new double[LAGS + 1];
    weights[0] = 1;
    for (int k = 1; k <= LAGS; k++) {
      weights[k] = weights[k - 1] * (k - 1 - d) / k;
      slopes[k] = (slopes[k - 1] * (k - 1 - d) - weights[k - 1]) / k;
    }
    return new double[][] {weights, slopes};
  }

  /**
   * The differenced series and, in a second row, its derivative by d. One transform serves both,
   * with the derivative as the imaginary part. The rows run on past the series' end.
   */
  double[][] of(double d) {
    double[][] weights = weights(d);
    double[][] product = transform(TransformType.FORWARD, weights[0], weights[1]);
    for (int i = 0; i < length; i++) {
      double real = product[0][i] * spectrum[0][i] - product[1][i] * spectrum[1][i];
      product[1][i] = product[0][i] * spectrum[1][i] + product[1][i] * spectrum[0][i];
      product[0][i] = real;
    }
    return transform(TransformType.INVERSE, product[0], product[1]);
  }

  private double[][] transform(TransformType direction, double[] real, double[] imaginary) {
    double[][] padded = {Arrays.copyOf(real, length), Arrays.copyOf(imaginary, length)};
    FastFourierTransformer.transformInPlace(padded, DftNormalization.STANDARD, direction);
    return padded;
  }
}

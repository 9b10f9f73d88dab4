package evovol.stats;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A sample's first four moments.
 *
 * @param standardDeviation with the divisor T − 1
 * @param skewness m₃/m₂^1.5, with central moments m over T; NaN for a constant sample
 * @param kurtosis m₄/m₂², which is 3 for a normal law; NaN for a constant sample
 */
public record Moments(double mean, double standardDeviation, double skewness, double kurtosis) {

  public static Moments of(double[] sample) {
    int count = sample.length;
    double[] centred = Vectors.centred(sample);
    double squares = StatUtils.sumSq(centred);
    double scale = Math.sqrt(squares / count);
    double cubes = 0;
    double fourths = 0;
    for (double value : centred) {
      double z = value / scale;
      cubes += z * z * z;
      fourths += z * z * z * z;
    }
    double deviation = Math.sqrt(squares / (count - 1));
    return new Moments(Vectors.mean(sample), deviation, cubes / count, fourths / count);
  }

  /** ρ(1), ρ(2) and so on, up to this lag or the sample's length. NaN for a constant sample. */
  public static double[] autocorrelations(double[] sample, int lags) {
    double[] centred = Vectors.centred(sample);
    double squares = Vectors.squares(centred);
    double[] rho = new double[Math.min(lags, sample.length)];
    for (int k = 1; k <= rho.length; k++) {
      rho[k - 1] = Vectors.dot(Arrays.copyOfRange(centred, k, centred.length), centred) / squares;
    }
    return rho;
  }
}

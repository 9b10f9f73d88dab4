package evovol.model.memory;

import java.util.Random;
import java.util.stream.DoubleStream;

/** Simulates (1 − B)^d y(t) = e(t), from its moving-average form with nothing cut. */
public final class FractionalNoise {
  private FractionalNoise() {}

  /** The process starts at zero, and its errors are normal with this standard deviation. */
  public static double[] simulate(int days, double d, double deviation, Random random) {
    double[] errors = DoubleStream.generate(random::nextGaussian).limit(days).toArray();
    double[] y = new double[days];
    double weight = deviation;
    for (int lag = 0; lag < days; lag++) {
      for (int t = lag; t < days; t++) {
        y[t] += weight * errors[t - lag];
      }
      weight *= (lag + d) / (lag + 1);
    }
    return y;
  }
}

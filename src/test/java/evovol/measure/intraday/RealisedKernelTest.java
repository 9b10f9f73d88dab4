package evovol.measure.intraday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.ResearchData;
import evovol.measure.Measured;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealisedKernelTest {
  @TempDir Path folder;

  /** γ(0..2) = 15, −11, 5, and Parzen's weights at 1/3 and 2/3 are 5/9 and 2/27. */
  @Test
  void theSumIsAsWorkedByHand() {
    assertThat(RealisedKernel.weightedSum(new double[] {1, -2, 3, -1}, 2))
        .isCloseTo(15 - 2 * 11 * 5 / 9.0 + 2 * 5 * 2 / 27.0, within(1e-14));
  }

  @Test
  void jitteringStartsAndEndsAtTheMeanOfTwoPrices() {
    RealisedKernel day = new RealisedKernel(new int[6], new double[] {0, 2, 3, 7, 8, 12});
    assertThat(day.returns(true)).containsExactly(3 - 1, 7 - 3, 10 - 7);
    assertThat(day.variance(true)).isNaN();
  }

  /** The bounce makes Σr² over every trade three times the variance. */
  @Test
  void noiseThatTriplesTheRealisedVarianceLeavesTheKernelRight() {
    Random random = new Random(1);
    int[] seconds = IntStream.rangeClosed(0, 4680).map(i -> 5 * i).toArray();
    double step = Math.sqrt(1e-4 / 4680);
    int days = 200;
    double kernels = 0;
    double squares = 0;
    for (int day = 0; day < days; day++) {
      double[] prices = new double[seconds.length];
      double efficient = 0;
      for (int i = 0; i < prices.length; i++) {
        efficient += step * random.nextGaussian();
        prices[i] = efficient + (random.nextBoolean() ? step : -step);
      }
      RealisedKernel kernel = new RealisedKernel(seconds, prices);
      kernels += kernel.variance(true);
      squares += Arrays.stream(kernel.returns(false)).map(r -> r * r).sum();
    }
    assertThat(squares / days).isCloseTo(3e-4, withinPercentage(2));
    assertThat(kernels / days).isCloseTo(1e-4, withinPercentage(2.5));
  }

  /** From the Parzen estimator of arch 5.3.1, with the bandwidths, 37 and 37, worked in NumPy. */
  @Test
  void realTradesGiveTheReferenceKernel() {
    Path trades = ResearchData.file("intraday/trades.csv");
    assertThat(Measured.in(folder, "--trades", trades, "--session", "09:30-16:00").column("rk"))
        .containsExactly(new double[] {1.167528722910e-04, 7.198785905678e-05}, within(1e-14));
  }
}

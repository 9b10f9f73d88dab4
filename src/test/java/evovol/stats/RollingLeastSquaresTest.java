package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RollingLeastSquaresTest {
  @Test
  void threePointsByHand() {
    // After the first row: x = 0, 1, 2 and y = 1, 3, 4, so the slope is 3/2 and the intercept 7/6.
    RollingLeastSquares rolling =
        new RollingLeastSquares(List.of(new double[] {9, 0, 1, 2}, new double[] {5, 1, 3, 4}));
    assertThat(rolling.fit(1, 4).orElseThrow())
        .containsExactly(new double[] {7.0 / 6, 1.5}, within(1e-12));
  }

  @Test
  void everyWindowAgreesWithGramSchmidt() {
    Random random = new Random(4);
    double[] a = DoubleStream.generate(() -> -9 + random.nextGaussian()).limit(600).toArray();
    double[] b = Arrays.stream(a).map(x -> 1e-4 * (x + 0.3 * random.nextGaussian())).toArray();
    double[] y = Arrays.stream(a).map(x -> 0.5 * x + random.nextGaussian()).toArray();
    RollingLeastSquares rolling = new RollingLeastSquares(List.of(a, b, y));
    for (int first = 0; first <= 500; first += 50) {
      int end = first + 100;
      double[] expected =
          Regression.of(
                  Arrays.copyOfRange(y, first, end),
                  Arrays.copyOfRange(a, first, end),
                  Arrays.copyOfRange(b, first, end))
              .coefficients();
      double[] found = rolling.fit(first, end).orElseThrow();
      for (int k = 0; k < expected.length; k++) {
        assertThat(found[k])
            .isCloseTo(expected[k], within(1e-10 * Math.max(1, Math.abs(expected[k]))));
      }
    }
  }

  @Test
  void itDeclinesAGapACollinearColumnAndTheWakeOfAHugeValue() {
    double[] x = {1, 2, 4, Double.NaN, 3, 7, 5, 6};
    double[] y = {2, 1, 5, 3, 3, 9, 4, 8};
    RollingLeastSquares rolling = new RollingLeastSquares(List.of(x, y));
    assertThat(rolling.fit(1, 8)).isEmpty();
    assertThat(rolling.fit(4, 8)).isPresent();
    assertThat(new RollingLeastSquares(List.of(x, x, y)).fit(4, 8)).isEmpty();
    x[1] = 1e9;
    assertThat(new RollingLeastSquares(List.of(x, y)).fit(4, 8)).isEmpty();
  }
}

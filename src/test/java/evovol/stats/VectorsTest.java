package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void meanExpKeepsThirteenDigitsAtEverySize() {
    for (double x = -40; x < 40; x += 0.037) {
      assertThat(Vectors.meanExp(new double[] {x}, 0.5))
          .isCloseTo(StrictMath.exp(x / 2), withinPercentage(1e-11));
    }
    assertThat(Vectors.meanExp(new double[] {0, StrictMath.log(3)}, 1))
        .isCloseTo(2, withinPercentage(1e-11));
  }

  @Test
  void errorsOfOneAndSevenHaveAnRmseOfFive() {
    assertThat(Vectors.rmse(new double[] {3, -2}, new double[] {2, 5})).isEqualTo(5);
  }
}

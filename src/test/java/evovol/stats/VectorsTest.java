package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void gapsAndInfinitiesAreLeftOutOfRowsAndMeans() {
    double[] first = {1, Double.NaN, -3, 4, 8};
    double[] longer = {-1, 2, 0, Double.NEGATIVE_INFINITY, 5, Double.NaN};
    assertThat(Vectors.finiteRows(first, longer)).containsExactly(0, 2, 4);
    assertThat(Vectors.meanOfFinite(longer)).isEqualTo(1.5);
    assertThat(Vectors.meanOfFinite(new double[] {Double.NaN})).isNaN();
  }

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

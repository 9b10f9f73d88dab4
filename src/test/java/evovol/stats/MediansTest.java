package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class MediansTest {
  private static final double[] VALUES = {9, Double.NaN, 1, 4, 2};

  @Test
  void gapsArePassedOver() {
    assertThat(Medians.of(VALUES)).isEqualTo(3);
    assertThat(Medians.upper(DoubleStream.of(VALUES))).isEqualTo(4);
  }

  @Test
  void aRangeIsCutToTheArray() {
    assertThat(Medians.of(VALUES, -3, 3)).isEqualTo(5);
    assertThat(Medians.of(VALUES, 2, 99)).isEqualTo(2);
    assertThat(Medians.of(VALUES, 7, 9)).isNaN();
    assertThat(Medians.of(VALUES, -9, -7)).isNaN();
    assertThat(Medians.of(VALUES, 1, 2)).isNaN();
  }
}

package evovol.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CombinationTest {
  private final double[] a = new Random(1).doubles(100).toArray();
  private final double[] b = new Random(2).doubles(100).toArray();

  @Test
  void leastSquaresRecoversAnExactBlendOnceSixtyOutcomesAreKnown() {
    double[] outcomes = new double[100];
    Arrays.setAll(outcomes, t -> t < 60 ? 0.1 + 0.7 * a[t] + 0.2 * b[t] : 1e9);
    assertThat(Combination.LEAST_SQUARES.fit(outcomes, List.of(a, b), 59).slopes())
        .containsExactly(0.5, 0.5);
    Combination.Weights weights = Combination.LEAST_SQUARES.fit(outcomes, List.of(a, b), 60);
    assertThat(weights.slopes()).containsExactly(new double[] {0.7, 0.2}, within(1e-12));
    assertThat(weights.apply(new double[] {1, 2})).isCloseTo(1.2, within(1e-12));
  }

  @Test
  void ranksOneTwoThreeWeighSixThreeAndTwoElevenths() {
    double[] far = Arrays.stream(a).map(x -> x + 5).toArray();
    assertThat(Combination.INVERSE_RANK.fit(a, List.of(b, far, a), 100).slopes())
        .containsExactly(new double[] {3 / 11.0, 2 / 11.0, 6 / 11.0}, within(1e-15));
    assertThat(Combination.INVERSE_RANK.fit(a, List.of(b, b), 100).slopes())
        .containsExactly(0.5, 0.5);
  }
}

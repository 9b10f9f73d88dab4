package evovol.model.evolved;

import static evovol.model.Fits.VOLATILITY;
import static org.assertj.core.api.Assertions.assertThat;

import evovol.formula.Expression;
import evovol.market.Markets;
import evovol.model.Seed;
import evovol.params.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoostingTest {
  private static final int DAYS = 800;

  /** The coefficient that a·b gets where ln vol is slope·a·b and noise of 0.2. */
  private static double coefficient(double slope, int seed) {
    Random random = new Random(seed);
    double[] a = IntStream.range(0, DAYS).mapToDouble(t -> random.nextGaussian()).toArray();
    double[] b = IntStream.range(0, DAYS).mapToDouble(t -> random.nextGaussian()).toArray();
    double[] rv = new double[DAYS];
    for (int t = 0; t < DAYS; t++) {
      double planted = t == 0 ? 0 : slope * a[t - 1] * b[t - 1];
      rv[t] = 1e-4 * StrictMath.exp(2 * (planted + 0.2 * random.nextGaussian()));
    }
    PanelWindow window =
        new Ridge(Parameters.of())
            .window(List.of(Markets.of(Map.of("rv", rv, "a", a, "b", b)).history()), VOLATILITY);
    return new Boosting(
            window, PanelRegression.onInputs(window, name -> true), Gp.SEARCH, Optional.empty())
        .offer(Expression.parse("a * b"), Split.atRandom(window, 0.5, Seed.of(seed)));
  }

  @Test
  void termThatIsBeyondDoubtGetsNearlyHalfOfItsSlope() {
    assertThat(coefficient(0.1, 1)).isBetween(0.04, 0.055);
  }

  /**
   * A slope on half of the days has a standard error of 0.2 / √400. Half of the smaller of two,
   * where they agree in sign, would have a root mean square of 0.213 of that; shrunk, about 0.11.
   */
  @Test
  void termThatIsNoiseGetsMuchLessThanHalfOfItsSlope() {
    double meanSquare =
        IntStream.range(0, 400)
            .mapToDouble(seed -> coefficient(0, seed))
            .map(c -> c * c)
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare) / 0.01).isBetween(0.05, 0.16);
  }
}

package evovol.model.memory;

import static evovol.market.Markets.ahead;
import static evovol.model.Fits.LOG;
import static evovol.model.Fits.VOLATILITY;
import static evovol.model.Fits.fit;
import static evovol.model.Fits.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.market.History;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.model.Summary;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongMemoryTest {
  @Test
  void theRandomWalkRepeatsTheLastDayAtEveryHorizon() {
    History market = Fits.series("rv", new double[] {1, 4, 7});
    assertThat(next("random-walk", market, ahead(VOLATILITY, 9, true))).isEqualTo(42);
  }

  @Test
  void theHalfDifferenceHasItsKnownWeights() {
    double[] differenced = new FractionalDifference(new double[] {1, 0, 0, 2}).of(0.5)[0];
    assertThat(Arrays.copyOf(differenced, 4))
        .containsExactly(new double[] {1, -0.5, -0.125, 2 - 0.0625}, within(1e-12));
  }

  /** Direct convolution in NumPy, minimised by SciPy 1.10.1. */
  @Test
  void fractionalMatchesAnIndependentFit() {
    Fitted fitted = fit("fractional", Fits.bpq(), LOG);
    assertThat(fitted.summary().coefficients().get("d").estimate())
        .isCloseTo(0.5085214, within(1e-7));
    assertThat(fitted.forecast(Fits.bpq()).value()).isCloseTo(-0.9089731, within(1e-7));
  }

  /** The asymptotic variance of d is 6 / (π² n), whatever d is. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.45, 0.8})
  void aKnownOrderOfIntegrationIsRecovered(double d) {
    History market = Fits.logVariances(FractionalNoise.simulate(5000, d, 0.2, new Random(1)));
    Summary.Coefficient found = fit("fractional", market, LOG).summary().coefficients().get("d");
    double error = Math.sqrt(6.0 / 5000) / Math.PI;
    assertThat(found.estimate()).isCloseTo(d, within(3 * error));
    assertThat(found.standardError()).isCloseTo(error, withinPercentage(15));
  }
}

package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RegressionTest {
  private static final double[] X = {1, 2, 3, 4, 5};
  private static final double[] Y = {2, 4, 5, 4, 5};

  @Test
  void fivePointsGiveTheLineWorkedByHand() {
    Regression fit = Regression.of(Y, X);

    assertThat(fit.coefficients()).containsExactly(new double[] {2.2, 0.6}, within(1e-14));
    assertThat(fit.plain().standardError(1)).isCloseTo(0.282843, within(1e-6));
    assertThat(fit.r2()).isCloseTo(0.6, within(1e-14));
  }

  @Test
  void duplicateRegressorIsNamed() {
    assertThatThrownBy(() -> Regression.ofFullRank(Y, new TreeMap<>(Map.of("x", X, "x again", X))))
        .isInstanceOf(UnidentifiedException.class)
        .hasMessageStartingWith("x again is constant or a combination");
  }

  @Test
  void missingValueIsNamed() {
    double[] gap = {1, 2, Double.NaN, 4, 5};

    assertThatThrownBy(() -> Regression.ofFullRank(Y, Map.of("iv", gap)))
        .hasMessage("iv has a value that is missing or too large");
  }

  @Test
  void droppedRegressorsLeaveTheRestOfTheFitAlone() {
    double[] flat = {0.1, 0.1, 0.1, 0.1, 0.1};
    Regression fit = Regression.of(Y, flat, new double[5], X);

    assertThat(fit.dropped()).containsExactly("regressor 1", "regressor 2");
    assertThat(fit.coefficients()).containsExactly(new double[] {2.2, 0, 0, 0.6}, within(1e-14));
    assertThat(fit.plain().standardError(1)).isNaN();
    assertThat(fit.plain().standardError(3)).isCloseTo(0.282843, within(1e-6));
  }

  @Test
  void neweyWestErrorOfAMeanIsTheOneWorkedByHand() {
    Regression mean = Regression.of(new double[] {1, 2, 3, 4, 5, 6});

    assertThat(mean.neweyWest(1).standardError(0)).isCloseTo(0.853913, within(1e-6));
  }

  /** R 4.2.2: lm with weights, and NeweyWest of sandwich 3.0.2 without prewhitening. */
  @Test
  void weightedFitAgreesWithR() {
    Regression fit = new Regression(Y, Map.of("x", X), new double[] {1, 2, 0.5, 4, 3});

    assertThat(fit.coefficients()[1]).isCloseTo(0.492307692308, within(1e-11));
    assertThat(fit.residuals()[2]).isCloseTo(1.138461538462, within(1e-11));
    assertThat(fit.adjustedR2()).isCloseTo(0.490397184515, within(1e-11));
    assertThat(fit.logLikelihood()).isCloseTo(-4.388918963470, within(1e-11));
    assertThat(errors(fit.plain()))
        .containsExactly(new double[] {0.852000006173, 0.223562689495}, within(1e-11));
    assertThat(errors(fit.neweyWest(1)))
        .containsExactly(new double[] {0.581633094144, 0.130738543616}, within(1e-11));
  }

  @Test
  void constantTargetHasNoR2() {
    Regression fit = Regression.of(new double[] {0.1, 0.1, 0.1, 0.1, 0.1}, X);

    assertThat(fit.r2()).isNaN();
    assertThat(fit.isExact()).isTrue();
  }

  @Test
  void unitsScaleTheCoefficientsAndNothingElse() {
    Random random = new Random(1);
    double[] x = random.doubles(2000).toArray();
    double[] z = Arrays.stream(x).map(value -> value + 0.01 * random.nextDouble()).toArray();
    double[] y = Arrays.stream(z).map(value -> 1 + value + random.nextGaussian()).toArray();
    Regression fit = Regression.of(y, x, z);
    Regression scaled = Regression.of(times(y, 1e-9), times(x, 1e-12), times(z, 1e7));

    assertThat(scaled.coefficients()[1])
        .isCloseTo(1e3 * fit.coefficients()[1], withinPercentage(1e-8));
    assertThat(scaled.coefficients()[2])
        .isCloseTo(1e-16 * fit.coefficients()[2], withinPercentage(1e-8));
    assertThat(scaled.r2()).isCloseTo(fit.r2(), within(1e-12));
  }

  private static double[] errors(Covariance of) {
    return new double[] {of.standardError(0), of.standardError(1)};
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}

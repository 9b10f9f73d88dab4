package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  private static final double[] X = {1, 2, 3, 4, 5};
  private static final double[] Y = {2, 4, 5, 4, 5};

  @Test
  void fivePointsGiveTheLineWorkedByHand() {
    Regression fit = LeastSquares.of(Y).on("x", X).fit();

    assertThat(fit.coefficients()).containsExactly(new double[] {2.2, 0.6}, within(1e-14));
    assertThat(fit.plain().standardError(1)).isCloseTo(0.282843, within(1e-6));
    assertThat(fit.r2()).isCloseTo(0.6, within(1e-14));
    assertThat(fit.predict(6)).isCloseTo(5.8, within(1e-14));
  }

  @Test
  void duplicateRegressorIsNamed() {
    assertThatThrownBy(() -> LeastSquares.of(Y).on("x", X).on("again", X).fit())
        .isInstanceOf(UnidentifiedException.class)
        .hasMessageStartingWith("again is constant or a combination");
  }

  @Test
  void missingValueIsNamed() {
    double[] gap = {1, 2, Double.NaN, 4, 5};

    assertThatThrownBy(() -> LeastSquares.of(Y).on("iv", gap).fit())
        .hasMessage("iv has a value that is missing or too large");
  }

  @Test
  void droppedRegressorsLeaveTheRestOfTheFitAlone() {
    double[] flat = {0.1, 0.1, 0.1, 0.1, 0.1};
    Regression fit =
        LeastSquares.of(Y)
            .on("flat", flat)
            .on("zero", new double[5])
            .on("x", X)
            .fitDroppingCollinear();

    assertThat(fit.dropped()).containsExactly("flat", "zero");
    assertThat(fit.coefficients()).containsExactly(new double[] {2.2, 0, 0, 0.6}, within(1e-14));
    assertThat(fit.plain().standardError(1)).isNaN();
    assertThat(fit.plain().standardError(3)).isCloseTo(0.282843, within(1e-6));
  }

  @Test
  void neweyWestErrorOfAMeanIsTheOneWorkedByHand() {
    Regression mean = LeastSquares.of(new double[] {1, 2, 3, 4, 5, 6}).fit();

    assertThat(mean.neweyWest(1).standardError(0)).isCloseTo(0.853913, within(1e-6));
  }

  /** R 4.2.2: lm with weights, and NeweyWest of sandwich 3.0.2 without prewhitening. */
  @Test
  void weightedFitAgreesWithR() {
    Regression fit = LeastSquares.of(Y).on("x", X).weighted(new double[] {1, 2, 0.5, 4, 3}).fit();

    assertThat(fit.coefficient("x")).isCloseTo(0.492307692308, within(1e-11));
    assertThat(fit.residuals()[2]).isCloseTo(1.138461538462, within(1e-11));
    assertThat(fit.adjustedR2()).isCloseTo(0.490397184515, within(1e-11));
    assertThat(fit.logLikelihood()).isCloseTo(-4.388918963470, within(1e-11));
    assertThat(fit.plain().standardErrors())
        .containsExactly(new double[] {0.852000006173, 0.223562689495}, within(1e-11));
    assertThat(fit.neweyWest(1).standardErrors())
        .containsExactly(new double[] {0.581633094144, 0.130738543616}, within(1e-11));
  }

  @Test
  void constantTargetHasNoR2() {
    Regression fit = LeastSquares.of(new double[] {0.1, 0.1, 0.1, 0.1, 0.1}).on("x", X).fit();

    assertThat(fit.r2()).isNaN();
    assertThat(fit.isExact()).isTrue();
  }

  @Test
  void unitsScaleTheCoefficientsAndNothingElse() {
    Random random = new Random(1);
    double[] x = random.doubles(2000).toArray();
    double[] z = Arrays.stream(x).map(value -> value + 0.01 * random.nextDouble()).toArray();
    double[] y = Arrays.stream(z).map(value -> 1 + value + random.nextGaussian()).toArray();
    Regression fit = LeastSquares.of(y).on("x", x).on("z", z).fit();
    Regression scaled =
        LeastSquares.of(times(y, 1e-9)).on("x", times(x, 1e-12)).on("z", times(z, 1e7)).fit();

    assertThat(scaled.coefficient("x"))
        .isCloseTo(1e3 * fit.coefficient("x"), withinPercentage(1e-8));
    assertThat(scaled.coefficient("z"))
        .isCloseTo(1e-16 * fit.coefficient("z"), withinPercentage(1e-8));
    assertThat(scaled.r2()).isCloseTo(fit.r2(), within(1e-12));
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}

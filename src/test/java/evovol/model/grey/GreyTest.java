package evovol.model.grey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.History;
import evovol.market.Markets;
import evovol.model.Seed;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GreyTest {
  @Test
  void gmMatchesTheTextbookExample() {
    GreyCurve curve = GreyCurve.fit(new double[] {2.874, 3.278, 3.337, 3.390, 3.679});
    assertThat(curve.a()).isCloseTo(-0.03720438, within(5e-9));
    assertThat(curve.b()).isCloseTo(3.06536331, within(5e-9));
    assertThat(curve.after(5)).isCloseTo(3.75065581, within(5e-9));
  }

  @Test
  void aConstantSeriesIsForecastAsThatConstant() {
    double[] constant = {2.5, 2.5, 2.5, 2.5, 2.5};
    assertThat(GreyCurve.fit(constant).after(5)).isCloseTo(2.5, within(1e-14));
    assertThat(new GreyCurve(1e-13, 2.5, 2.5).after(5)).isCloseTo(2.5, within(1e-11));
    for (Grey grey : new Grey[] {Grey.GM, Grey.RGM, Grey.GAGM}) {
      assertThat(grey.next(constant, 1)).isEqualTo(2.5);
    }
  }

  @Test
  void errorsAreShiftedByMinusTheirMinimumAndBack() {
    double[] errors = {-1, 2, -3, 0.5, 1};
    double[] shifted = {2, 5, 0, 3.5, 4};
    GreyCurve curve = GreyCurve.fit(shifted);
    assertThat(Grey.GM.next(errors, 1)).isCloseTo(curve.after(5) - 3, within(1e-12));
    double[] residuals = new double[4];
    Arrays.setAll(residuals, k -> shifted[k + 1] - curve.after(k + 1));
    assertThat(Grey.RGM.next(errors, 1))
        .isCloseTo(curve.after(5) - 3 + Grey.GM.next(residuals, 1), within(1e-12));
  }

  @Test
  void aLoneLargeReturnDoesNotMakeTheForecastExplode() {
    double[] errors = new double[18];
    errors[17] = 1;
    errors[5] = 0.01;
    assertThat(Math.abs(GreyCurve.fit(errors).after(18))).isGreaterThan(1e6);
    assertThat(Grey.GM.next(errors, 1)).isBetween(-1.0, 2.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"GM", "RGM", "GAGM"})
  void theForecastMovesOneForOneWithTheMeanAndScalesWithTheUnit(Grey grey) {
    double[] errors = new Random(1).doubles(18, -1, 1).toArray();
    assertThat(grey.next(Arrays.stream(errors).map(e -> 100 * e + 7).toArray(), 1))
        .isCloseTo(100 * grey.next(errors, 1) + 7, within(1e-6));
  }

  @Test
  void theGaRecoversAKnownCurve() {
    GreyCurve truth = new GreyCurve(0.08, 0.9, 0.5);
    double[] x = IntStream.range(0, 18).mapToDouble(n -> n == 0 ? 0.5 : truth.after(n)).toArray();
    GreyCurve found = Grey.evolve(x, 1);
    assertThat(found.a()).isCloseTo(0.08, within(1e-3));
    assertThat(found.b()).isCloseTo(0.9, within(5e-3));
  }

  @Test
  void onNoiseTheGaNearlyAlwaysFitsAsWellAsLeastSquares() {
    Random random = new Random(2);
    long worse =
        IntStream.range(0, 100)
            .filter(
                seed -> {
                  double[] x = random.doubles(18).toArray();
                  return StatUtils.sumSq(Grey.evolve(x, seed).residuals(x))
                      > 1.001 * StatUtils.sumSq(GreyCurve.fit(x).residuals(x));
                })
            .count();
    assertThat(worse).isLessThanOrEqualTo(3);
  }

  @Test
  void aDaysGaDependsOnTheExperimentsSeedAndNotOnTheFit() {
    double[] forecasts =
        Arrays.stream(new Seed[] {Seed.of(1).and("garch"), Seed.of(1).and("gjr"), Seed.of(2)})
            .mapToDouble(
                seed -> {
                  History market = Markets.full(30, 1).history();
                  return Grey.GAGM.forecasts(market, 29, "return", 18, seed)[0];
                })
            .toArray();
    assertThat(forecasts[0]).isEqualTo(forecasts[1]).isNotEqualTo(forecasts[2]);
  }
}

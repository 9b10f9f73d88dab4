package evovol.model.garch;

import static evovol.market.Markets.ahead;
import static evovol.model.Fits.VARIANCE;
import static evovol.model.Fits.assertRecovers;
import static evovol.model.Fits.assertWithinPercent;
import static evovol.model.Fits.estimates;
import static evovol.model.Fits.fit;
import static evovol.model.Fits.next;
import static evovol.model.Fits.statistic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.model.FitFailedException;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.table.Table;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** APARCH, skewed errors, and the models that a realised measure drives. */
class RivalsTest {
  /** From fGarch 4022.89, whose skew ξ = 0.91309555 is λ = (ξ² − 1)/(ξ² + 1). */
  @Test
  void skewedErrorsMatchFGarch() {
    String model = "garch errors=skewed-t";
    Fitted garch = fit(model, Fits.demGbp(), VARIANCE);
    assertWithinPercent(
        0.002,
        estimates(garch),
        -0.0085711,
        0.00239839,
        0.12483279,
        0.88307165,
        4.2010713,
        -0.09066509);
    assertThat(statistic(garch, "logLikelihood")).isCloseTo(-985.068139, within(1e-5));
    assertThat(next(model, Fits.demGbp(), ahead(VARIANCE, 10, false)))
        .isCloseTo(0.166655402, withinPercentage(1e-3));
  }

  /** Estimates and the forecast from fGarch 4022.89. The likelihood is from arch 5.3.1. */
  @Test
  void aparchMatchesFGarchAndArch() {
    Fitted aparch = fit("aparch", Fits.demGbp(), VARIANCE);
    assertWithinPercent(
        0.1,
        estimates(aparch),
        -0.00934702,
        0.02300309,
        0.17454227,
        0.79698602,
        0.09473155,
        1.3618012);
    assertThat(statistic(aparch, "logLikelihood")).isCloseTo(-1102.9453, within(0.002));
    assertThat(aparch.forecast(Fits.demGbp()).value())
        .isCloseTo(0.157633855, withinPercentage(0.01));
  }

  /** From the likelihoods written out in R 4.2 and maximised by nlminb. */
  @Test
  void garchXAndRealizedGarchMatchR() {
    History spy = spy();
    Fitted x = fit("garch-x", spy, VARIANCE);
    assertWithinPercent(0.01, estimates(x), 0.02710548, 0.02840793, 0.043945, 0.18530757, 1.320699);
    assertReaches(x, spy, -1549.06608, 0.238223481);
    Fitted realized = fit("realized-garch", spy, VARIANCE);
    assertWithinPercent(
        0.01,
        estimates(realized),
        new double[] {
          0.02428319,
          0.3640468,
          0.3437153,
          0.593912,
          -0.7302284,
          0.9475232,
          -0.262625,
          0.05413594,
          0.5210641
        });
    assertReaches(realized, spy, -2691.1893, 0.250977435);
  }

  /** The equation for returns is from R 4.2, and that for RV from fGarch 4022.89 on its root. */
  @Test
  void heavyMatchesR() {
    History spy = spy();
    Fitted heavy = fit("heavy", spy, VARIANCE);
    assertWithinPercent(
        0.01, estimates(heavy), 0.02468948, 1.3748869, 0.2060197, 0.02972848, 0.7374242, 0.2264409);
    assertReaches(heavy, spy, -1551.43312, 0.245409702);
    double second = 0.02468948 + 1.3748869 * 0.157507472 + 0.2060197 * 0.245409702;
    assertThat(next("heavy", spy, ahead(VARIANCE, 2, false)) / statistic(heavy, "targetRatio"))
        .isCloseTo(second, withinPercentage(0.01));
  }

  @Test
  void heavyFeedsItsForecastOfTheMeasureIntoLaterDays() {
    assertThat(Heavy.ahead(new double[] {0.1, 0.5, 0.4}, 2, new double[] {0.2, 0.3, 0.6}, 1, 3))
        .containsExactly(new double[] {2, 1.4, 0.1 + 0.5 * 1.1 + 0.4 * 1.4}, within(1e-14));
  }

  @Test
  void realizedGarchRecoversKnownCoefficientsAndItsLongForecastIsTheMeanVariance() {
    Random random = new Random(1);
    double[] r = new double[10_000];
    double[] x = new double[r.length];
    double logH = 0;
    for (int t = 0; t < r.length; t++) {
      double z = random.nextGaussian();
      double logX = -0.4 + logH - 0.1 * z + 0.08 * (z * z - 1) + 0.4 * random.nextGaussian();
      r[t] = StrictMath.exp(logH / 2) * z;
      x[t] = StrictMath.exp(logX);
      logH = 0.16 + 0.5 * logH + 0.4 * logX;
    }
    History market = Markets.of(Map.of("return", r, "rv", x)).history();
    String model = "realized-garch mean=zero";
    assertRecovers(fit(model, market, VARIANCE), 0.16, 0.5, 0.4, -0.4, 1, -0.1, 0.08, 0.4);
    assertThat(next(model, market, ahead(VARIANCE, 100, false)))
        .isCloseTo(Arrays.stream(x).average().orElseThrow(), withinPercentage(3));
  }

  @Test
  void impliedVolatilityEntersAsADailyVariance() {
    Market market = Markets.full(400, 1);
    double[] iv = market.data().columns().get("iv");
    History known = market.with("own", Arrays.stream(iv).map(v -> v * v / 252).toArray()).history();
    assertThat(next("garch-x regressor=iv", known, VARIANCE))
        .isCloseTo(next("garch-x regressor=own", known, VARIANCE), withinPercentage(1e-6))
        .isNotCloseTo(next("garch-x", known, VARIANCE), withinPercentage(0.1));
    assertThatThrownBy(() -> Fits.model("garch-x regressor=volume"))
        .hasMessageContaining("regressor is volume, but that is no variance");
  }

  @ParameterizedTest
  @ValueSource(strings = {"garch-x", "realized-garch", "heavy"})
  void aRegressorThatEndsGivesNoForecastAndNoFit(String kind) {
    Market market = Markets.full(300, 2);
    Arrays.fill(market.data().columns().get("bv"), 290, 300, Double.NaN);
    String model = kind + " regressor=bv";
    Fitted fitted = fit(model, market.history(0, 280), VARIANCE);
    assertThat(fitted.forecast(market.history(0, 295)).value()).isPositive();
    assertThat(fitted.forecast(market.history(0, 296)).value()).isNaN();
    assertThatThrownBy(() -> fit(model, market.history(), VARIANCE))
        .isInstanceOf(FitFailedException.class)
        .hasMessageContaining("no bv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gjr grey=gm", "egarch", "aparch", "garch-x", "realized-garch", "heavy"})
  void onePassGivesTheForecastsOfEachDayAlone(String model) {
    Market market = Markets.full(260, 3);
    Arrays.fill(market.data().columns().get("return"), 200, 208, Double.NaN);
    Fitted fitted = fit(model, market.history(50, 190), ahead(VARIANCE, 3, true));
    double[] each =
        IntStream.rangeClosed(31, 260)
            .mapToDouble(end -> fitted.forecast(market.history(0, end)).value())
            .toArray();
    assertThat(fitted.forecasts(market.history(), 230)).isEqualTo(each);
  }

  private static void assertReaches(Fitted fitted, History known, double likelihood, double next) {
    assertThat(statistic(fitted, "logLikelihood")).isCloseTo(likelihood, within(1e-4));
    assertThat(fitted.forecast(known).value() / statistic(fitted, "targetRatio"))
        .isCloseTo(next, withinPercentage(0.01));
  }

  /** SPY from 2014 to 2019, in percent. */
  private static History spy() {
    Table table = Fits.read("spy.csv");
    double[] close = Fits.column(table, "close");
    double[] rv = Fits.column(table, "rv");
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(t -> table.date(t).getYear() >= 2014 && table.date(t).getYear() <= 2019)
            .toArray();
    return Markets.of(
            Map.of(
                "return",
                Arrays.stream(rows)
                    .mapToDouble(t -> 100 * Math.log(close[t] / close[t - 1]))
                    .toArray(),
                "rv",
                Arrays.stream(rows).mapToDouble(t -> 1e4 * rv[t]).toArray()))
        .history();
  }
}

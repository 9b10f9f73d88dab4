package evovol.model.garch;

import static evovol.market.Markets.ahead;
import static evovol.model.Fits.VARIANCE;
import static evovol.model.Fits.assertRecovers;
import static evovol.model.Fits.assertWithinPercent;
import static evovol.model.Fits.errors;
import static evovol.model.Fits.estimates;
import static evovol.model.Fits.fit;
import static evovol.model.Fits.next;
import static evovol.model.Fits.series;
import static evovol.model.Fits.statistic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.error.BadInputException;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.model.FitFailedException;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.model.Seed;
import evovol.model.grey.Grey;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class GarchTest {
  private static final double SIZE = Math.sqrt(2 / Math.PI);
  private static final DoubleBinaryOperator EGARCH =
      (e, h) -> {
        double z = e / Math.sqrt(h);
        return StrictMath.exp(
            0.05 + 0.3 * (Math.abs(z) - SIZE) - 0.1 * z + 0.9 * StrictMath.log(h));
      };

  /** Student's t with 6 degrees of freedom and unit variance. */
  static DoubleSupplier studentSix(Random random) {
    return () -> {
      double squares = DoubleStream.generate(random::nextGaussian).limit(6).map(z -> z * z).sum();
      return random.nextGaussian() * Math.sqrt(4 / squares);
    };
  }

  /** Errors whose next variance is a function of the last error and variance. */
  static double[] simulate(int days, DoubleSupplier shocks, DoubleBinaryOperator variance) {
    double[] errors = new double[days];
    double h = 1;
    for (int t = 0; t < days; t++) {
      errors[t] = Math.sqrt(h) * shocks.getAsDouble();
      h = variance.applyAsDouble(errors[t], h);
    }
    return errors;
  }

  @Test
  void garchMeetsTheBenchmarkOfFiorentiniCalzolariAndPanattoni() {
    Fitted garch = fit("garch mean=constant", Fits.demGbp(), VARIANCE);
    assertThat(garch.summary().coefficients().keySet())
        .containsExactly("mu", "omega", "alpha", "beta");
    assertWithinPercent(1e-3, estimates(garch), -0.00619041, 0.0107613, 0.153134, 0.805974);
    assertWithinPercent(2e-3, errors(garch), 0.00846212, 0.00285271, 0.0265228, 0.0335527);
    assertThat(statistic(garch, "logLikelihood")).isCloseTo(-1106.60788, within(1e-5));
  }

  /** Start-up conventions differ, which moves the third digit. */
  @Test
  void egarchMeetsItsPublishedBenchmark() {
    Fitted egarch = fit("egarch", Fits.demGbp(), VARIANCE);
    assertWithinPercent(1, estimates(egarch), -0.01168, -0.1263, 0.3331, 0.9127, -0.03846);
  }

  /** From fGarch 4022.89, whose GJR is an APARCH with δ = 2 and another start-up. */
  @Test
  void otherFormsAndForecastsMatchFGarch() {
    History returns = Fits.demGbp();
    Fitted student = fit("garch errors=student-t", returns, VARIANCE);
    assertWithinPercent(
        0.02, estimates(student), 0.00224848, 0.00231905, 0.12443826, 0.88465293, 4.1184239);
    assertThat(statistic(student, "logLikelihood")).isCloseTo(-989.408349, within(1e-5));
    Fitted zero = fit("garch mean=zero", returns, VARIANCE);
    assertWithinPercent(1e-3, estimates(zero), 0.010868058, 0.154325275, 0.8045167355);
    assertWithinPercent(
        0.3,
        estimates(fit("gjr", returns, VARIANCE)),
        new double[] {-0.0079073, 0.01123398, 0.1404746, 0.80143441, 0.02839985});
    assertThat(next("garch", returns, VARIANCE)).isCloseTo(0.146992515, withinPercentage(1e-3));
    assertThat(next("garch", returns, ahead(VARIANCE, 10, false)))
        .isCloseTo(0.183381874, withinPercentage(1e-3));
    assertThat(next("garch", returns, ahead(VARIANCE, 2, true)))
        .isCloseTo((0.146992515 + 0.151743043) / 2, withinPercentage(1e-3));
  }

  @Test
  void gjrWithStudentErrorsRecoversKnownCoefficients() {
    double[] errors =
        simulate(
            20_000,
            studentSix(new Random(1)),
            (e, h) -> 0.1 + (e < 0 ? 0.15 : 0.05) * e * e + 0.8 * h);
    History market = series("return", Arrays.stream(errors).map(e -> e + 0.2).toArray());
    assertRecovers(fit("gjr errors=student-t", market, VARIANCE), 0.2, 0.1, 0.05, 0.8, 0.1, 6);
  }

  @Test
  void egarchRecoversKnownCoefficientsAndItsLongForecastIsTheMeanVariance() {
    double[] errors = simulate(20_000, new Random(2)::nextGaussian, EGARCH);
    History market = series("return", errors);
    assertRecovers(fit("egarch mean=zero", market, VARIANCE), 0.05, 0.3, 0.9, -0.1);
    assertThat(next("egarch mean=zero", market, ahead(VARIANCE, 100, false)))
        .isCloseTo(
            Arrays.stream(errors).map(e -> e * e).average().orElseThrow(), withinPercentage(3));
  }

  @Test
  void aPlantedGreyTermIsRecovered() {
    Random random = new Random(3);
    double[] r = new double[10_000];
    double h = 1;
    for (int t = 0; t < r.length; t++) {
      if (t >= 18) {
        History recent = series("return", Arrays.copyOfRange(r, t - 18, t));
        double grey = Grey.GM.forecasts(recent, recent.size() - 1, "return", 18, Seed.of(1))[0];
        h = 0.1 + 0.1 * r[t - 1] * r[t - 1] + 0.7 * h + 0.3 * grey * grey;
      }
      r[t] = Math.sqrt(h) * random.nextGaussian();
    }
    assertRecovers(
        fit("garch mean=zero grey=gm", series("return", r), VARIANCE), 0.1, 0.1, 0.7, 0.3);
  }

  @Test
  void theForecastIsScaledByTheWindowsRatioOfRvToSquaredReturns() {
    double[] r = simulate(500, new Random(4)::nextGaussian, EGARCH);
    Market market = Markets.of(Map.of("return", r));
    Market withRv = market.with("rv", Arrays.stream(r).map(x -> 0.7 * x * x).toArray());
    assertThat(next("garch", withRv.history(), VARIANCE))
        .isCloseTo(0.7 * next("garch", market.history(), VARIANCE), withinPercentage(1e-10));
  }

  @Test
  void betweenRefitsTheRecursionMovesOnAndStepsOverAMissingReturn() {
    double[] r = simulate(510, new Random(5)::nextGaussian, EGARCH);
    Arrays.fill(r, 501, 510, Double.NaN);
    History market = series("return", r);
    Fitted garch = fit("garch mean=zero", market.before(500), VARIANCE);
    double[] c = estimates(garch);
    double moved =
        c[0] + c[1] * r[500] * r[500] + c[2] * garch.forecast(market.before(500)).value();
    assertThat(garch.forecast(market.before(501)).value()).isCloseTo(moved, within(1e-12));
    assertThat(garch.forecast(market.before(506)).value()).isCloseTo(moved, within(1e-12));
    assertThat(garch.forecast(market.before(507)).value()).isNaN();
    assertThat(fit("garch", market.before(503), VARIANCE).summary().droppedRows()).isEqualTo(2);
  }

  @Test
  void returnsThatAreAllZeroAreAFailureAndNotAFit() {
    for (String kind : new String[] {"garch", "garch mean=zero", "egarch", "gjr grey=gm"}) {
      assertThatThrownBy(() -> fit(kind, series("return", new double[200]), VARIANCE))
          .isInstanceOf(FitFailedException.class)
          .hasMessageContaining("does not vary");
    }
  }

  @Test
  void returnsWithoutClusteringEndOnABoundAndSaySo() {
    double[] r = new double[400];
    Arrays.setAll(r, t -> (t % 2 == 0 ? 2 : 0.5) * (t % 4 < 2 ? 1 : -1));
    assertThat(fit("garch", series("return", r), VARIANCE).summary().onBound()).contains("alpha");
  }

  @Test
  void replacingTheLaggedErrorNeedsAGreyForecast() {
    assertThatThrownBy(() -> Fits.model("garch grey.replace=true"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("grey.replace is true, but grey is none");
  }
}

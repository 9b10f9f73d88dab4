package evovol.model.garch;

import static evovol.market.Markets.ahead;
import static evovol.model.Fits.LOG;
import static evovol.model.Fits.VARIANCE;
import static evovol.model.Fits.VOLATILITY;
import static evovol.model.Fits.assertRecovers;
import static evovol.model.Fits.assertWithinPercent;
import static evovol.model.Fits.errors;
import static evovol.model.Fits.estimates;
import static evovol.model.Fits.fit;
import static evovol.model.Fits.next;
import static evovol.model.Fits.statistic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.market.History;
import evovol.model.Fits;
import evovol.model.Fitted;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class MeanWithGarchErrorsTest {
  private static double[] garchErrors(DoubleSupplier shocks) {
    return GarchTest.simulate(10_000, shocks, (e, h) -> 0.01 + 0.1 * e * e + 0.8 * h);
  }

  private static double mean(double[] y, int end, int days) {
    return Arrays.stream(y, end - days, end).average().orElseThrow();
  }

  /** From fGarch 4022.89, which keeps the first day with an error of zero. */
  @Test
  void armaGarchMatchesFGarch() {
    assertWithinPercent(
        1,
        estimates(fit("arma-garch", Fits.bpq(), VOLATILITY)),
        new double[] {0.3579844, 0.9690198, -0.6037105, 0.3857667, 0.1949092, 0.8179137});
  }

  /** From SciPy 1.10.1's Nelder-Mead. fGarch stops 10 short of the maximum log-likelihood here. */
  @Test
  void anAutoregressionWithStudentErrorsMatchesAnIndependentFit() {
    assertWithinPercent(
        0.01,
        estimates(fit("arma-garch q=0 errors=student-t", Fits.bpq(), LOG)),
        new double[] {-0.06808367, 0.85747156, 0.13040961, 0.15622384, 0.39061569, 10.960934});
  }

  @Test
  void armaGarchRecoversKnownCoefficientsAndForecastsByItsMeanEquation() {
    double[] e = garchErrors(new Random(1)::nextGaussian);
    double[] y = new double[e.length];
    for (int t = 2; t < y.length; t++) {
      y[t] = -0.5 + 0.8 * y[t - 1] + e[t] - 0.4 * e[t - 1] + 0.2 * e[t - 2];
    }
    History market = Fits.logVariances(y);
    Fitted fitted = fit("arma-garch q=2", market, LOG);
    assertRecovers(fitted, -0.5, 0.8, -0.4, 0.2, 0.01, 0.1, 0.8);

    double[] b = estimates(fitted);
    double[] u = new double[y.length];
    for (int t = 2; t < y.length; t++) {
      u[t] = y[t] - b[0] - b[1] * y[t - 1] - b[2] * u[t - 1] - b[3] * u[t - 2];
    }
    int last = y.length - 1;
    double first = b[0] + b[1] * y[last] + b[2] * u[last] + b[3] * u[last - 1];
    assertThat(fitted.forecast(market).value()).isCloseTo(first, within(1e-10));
    assertThat(next("arma-garch q=2", market, ahead(LOG, 2, false)))
        .isCloseTo(b[0] + b[1] * first + b[3] * u[last], within(1e-10));
  }

  /** The likelihood written out and maximised in SciPy 1.10.1, and statsmodels 0.13.5's tests. */
  @Test
  void harGarchMatchesAnIndependentFit() {
    Fitted fitted = fit("har-garch second-lag=true", Fits.bpq(), LOG);
    assertWithinPercent(
        0.01,
        estimates(fitted),
        new double[] {
          -0.0371451,
          0.3657758,
          0.3431452,
          0.1652715,
          0.0781702,
          0.0102607,
          0.0529828,
          0.9043104,
          9.98371
        });
    assertWithinPercent(
        0.1,
        errors(fitted),
        new double[] {
          0.0081469, 0.019081, 0.0366587, 0.0224343, 0.02067, 0.0035756, 0.0110215, 0.0233741,
          1.32744
        });
    assertThat(statistic(fitted, "logLikelihood")).isCloseTo(-2754.87709, within(1e-5));
    assertThat(statistic(fitted, "aic")).isCloseTo((5509.75418 + 18) / 4074, within(1e-8));
    assertThat(statistic(fitted, "sic")).isCloseTo(1.370782, within(1e-6));
    assertThat(statistic(fitted, "hq")).isCloseTo(1.361775, within(1e-6));
    assertThat(statistic(fitted, "ljungBox")).isCloseTo(15.337, within(1e-3));
    assertThat(statistic(fitted, "ljungBoxSquaresP")).isCloseTo(0.37118, within(1e-4));
  }

  /** SciPy 1.10.1's SLSQP finds two maxima in this window: −1134.3639, and this one. */
  @Test
  void ofTwoMaximaTheHigherIsFound() {
    History bovespa = Fits.series("rv", Fits.column(Fits.read("markets/bvsp.csv"), "rv5"));
    Fitted fitted = fit("har-garch", bovespa.before(4719).from(3030), LOG);
    assertThat(statistic(fitted, "logLikelihood")).isCloseTo(-1132.371765, within(1e-5));
    assertThat(fitted.summary().onBound()).containsExactly("beta");
  }

  @Test
  void harGarchRecoversKnownCoefficientsAndItsLongForecastIsTheMeanVariance() {
    double[] e = garchErrors(GarchTest.studentSix(new Random(2)));
    double[] y = new double[e.length];
    for (int t = 22; t < y.length; t++) {
      y[t] =
          0.1
              + 0.3 * y[t - 1]
              + 0.2 * mean(y, t, 5)
              + 0.15 * mean(y, t, 22)
              + 0.2 * y[t - 2]
              + e[t];
    }
    History market = Fits.logVariances(y);
    Fitted fitted = fit("har-garch second-lag=true", market, LOG);
    assertRecovers(fitted, 0.1, 0.3, 0.2, 0.15, 0.2, 0.01, 0.1, 0.8, 6);

    double[] b = estimates(fitted);
    int n = y.length;
    double expected =
        b[0] + b[1] * y[n - 1] + b[2] * mean(y, n, 5) + b[3] * mean(y, n, 22) + b[4] * y[n - 2];
    assertThat(fitted.forecast(market).value()).isCloseTo(expected, within(1e-10));
    assertThat(next("har-garch second-lag=true", market, ahead(VARIANCE, 250, false)))
        .isCloseTo(
            Arrays.stream(y).map(StrictMath::exp).average().orElseThrow(), withinPercentage(2));
  }
}

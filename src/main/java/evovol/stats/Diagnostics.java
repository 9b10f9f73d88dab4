package evovol.stats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** Tests on one series. One that the series cannot support is undefined, with the reason. */
public final class Diagnostics {
  private static final String CONSTANT = "the series is constant";

  /**
   * MacKinnon (1994), tables 3 and 4, one series with a constant: Φ⁻¹(p) as polynomials in the
   * statistic, lowest power first, on either side of {@link #DICKEY_FULLER_JOIN}.
   */
  private static final double[] DICKEY_FULLER_LEFT = {2.1659, 1.4412, 0.038269};

  private static final double[] DICKEY_FULLER_RIGHT = {1.7339, 0.93202, -0.12745, -0.010368};
  private static final double DICKEY_FULLER_JOIN = -1.61;

  /** The polynomials turn back outside these statistics. */
  private static final double DICKEY_FULLER_LEAST = -18.83;

  private static final double DICKEY_FULLER_MOST = 2.74;

  private Diagnostics() {}

  /** Normality: T/6·(skewness² + (kurtosis − 3)²/4), against χ²(2). */
  public static TestResult jarqueBera(double[] series) {
    Moments moments = Moments.of(series);
    if (Double.isNaN(moments.kurtosis())) {
      return TestResult.undefined(CONSTANT);
    }
    double skewness = moments.skewness();
    double excess = moments.kurtosis() - 3;
    return TestResult.chiSquared(
        series.length / 6.0 * (skewness * skewness + excess * excess / 4), 2);
  }

  /** No autocorrelation: T(T+2)·Σρ(k)²/(T−k), against χ²(lags). */
  public static TestResult ljungBox(double[] series, int lags) {
    int count = series.length;
    if (count <= lags) {
      return tooShort(series, lags);
    }
    double[] rho = Moments.autocorrelations(series, lags);
    double sum = 0;
    for (int k = 1; k <= lags; k++) {
      sum += rho[k - 1] * rho[k - 1] / (count - k);
    }
    if (Double.isNaN(sum)) {
      return TestResult.undefined(CONSTANT);
    }
    return TestResult.chiSquared(count * (count + 2.0) * sum, lags);
  }

  /** {@link #ljungBox} on the squares of a series, which is not demeaned first. */
  public static TestResult ljungBoxOfSquares(double[] series, int lags) {
    return ljungBox(squares(series), lags);
  }

  /**
   * No ARCH (Engle 1982): rows times R² of the squares on their own lags, against χ²(lags). The
   * series is not demeaned first.
   */
  public static TestResult archLm(double[] series, int lags) {
    if (series.length <= 2L * lags + 1) {
      return tooShort(series, lags);
    }
    double[] squares = squares(series);
    Map<String, double[]> regressors = new LinkedHashMap<>();
    for (int k = 1; k <= lags; k++) {
      regressors.put("lag " + k, lagged(squares, k, lags));
    }
    try {
      Regression fit = Regression.ofFullRank(lagged(squares, 0, lags), regressors);
      return Double.isNaN(fit.r2())
          ? TestResult.undefined("the squares are constant")
          : TestResult.chiSquared(fit.rows() * fit.r2(), lags);
    } catch (UnidentifiedException e) {
      return TestResult.undefined(e.getMessage());
    }
  }

  /**
   * A unit root (augmented Dickey-Fuller): the t of ρ in Δy(t) = c + ρ·y(t−1) + Σφ(k)·Δy(t−k), with
   * MacKinnon's asymptotic p-value.
   */
  public static TestResult dickeyFuller(double[] series, int lags) {
    if (series.length <= 2L * lags + 3) {
      return tooShort(series, lags);
    }
    double[] changes = new double[series.length - 1];
    Arrays.setAll(changes, t -> series[t + 1] - series[t]);
    Map<String, double[]> regressors = new LinkedHashMap<>();
    regressors.put("the level", lagged(series, 1, lags + 1));
    for (int k = 1; k <= lags; k++) {
      regressors.put("the change at lag " + k, lagged(changes, k, lags));
    }
    try {
      Regression fit = Regression.ofFullRank(lagged(changes, 0, lags), regressors);
      if (fit.isExact()) {
        return TestResult.undefined("the series follows its own lags exactly");
      }
      double t = fit.coefficients()[1] / fit.plain().standardError(1);
      return new TestResult(t, macKinnon(t));
    } catch (UnidentifiedException e) {
      return TestResult.undefined(e.getMessage());
    }
  }

  private static double macKinnon(double statistic) {
    double x = Math.max(DICKEY_FULLER_LEAST, Math.min(statistic, DICKEY_FULLER_MOST));
    double[] polynomial = x <= DICKEY_FULLER_JOIN ? DICKEY_FULLER_LEFT : DICKEY_FULLER_RIGHT;
    return Tails.normal(-new PolynomialFunction(polynomial).value(x));
  }

  /** The series {@code lag} rows earlier, for the rows from {@code first} on. */
  private static double[] lagged(double[] series, int lag, int first) {
    return Arrays.copyOfRange(series, first - lag, series.length - lag);
  }

  private static double[] squares(double[] series) {
    return Arrays.stream(series).map(value -> value * value).toArray();
  }

  private static TestResult tooShort(double[] series, int lags) {
    return TestResult.undefined("%s values are too few for %s lags".formatted(series.length, lags));
  }
}

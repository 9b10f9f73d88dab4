package evovol.stats;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A series' {@link Moments} and {@link Diagnostics}.
 *
 * @param lags of the Ljung-Box and ARCH-LM tests
 * @param adfLags of the augmented Dickey-Fuller test
 */
public record Description(
    int count,
    double mean,
    double standardDeviation,
    double minimum,
    double maximum,
    double skewness,
    double kurtosis,
    @Nullable String reason,
    int lags,
    int adfLags,
    TestResult jarqueBera,
    TestResult ljungBox,
    TestResult ljungBoxOfSquares,
    TestResult archLm,
    TestResult adf) {

  /** Describes a series of two values or more. */
  public static Description of(double[] series, int lags, int adfLags) {
    Moments moments = Moments.of(series);
    TestResult jarqueBera = Diagnostics.jarqueBera(series);
    return new Description(
        series.length,
        moments.mean(),
        moments.standardDeviation(),
        Arrays.stream(series).min().orElseThrow(),
        Arrays.stream(series).max().orElseThrow(),
        moments.skewness(),
        moments.kurtosis(),
        jarqueBera.reason(),
        lags,
        adfLags,
        jarqueBera,
        Diagnostics.ljungBox(series, lags),
        Diagnostics.ljungBoxOfSquares(series, lags),
        Diagnostics.archLm(series, lags),
        Diagnostics.dickeyFuller(series, adfLags));
  }
}

package evovol.score;

import evovol.stats.Moments;
import evovol.stats.NeweyWest;
import evovol.stats.Tails;
import evovol.stats.TestResult;
import evovol.stats.Vectors;
import java.util.Arrays;

/** Whether the mean of the loss differences d is zero (Diebold and Mariano 1995). */
final class DieboldMariano {
  private DieboldMariano() {}

  /** mean(d)/√(V/T), where V is the long-run variance with horizon − 1 Bartlett lags. */
  static TestResult test(double[] d, int horizon) {
    if (d.length <= horizon) {
      return TestResult.undefined("it needs more days than the horizon of " + horizon);
    }
    double mean = Vectors.mean(d);
    double deviation = Math.sqrt(NeweyWest.longRunVariance(d, horizon - 1));
    if (deviation <= Rounding.ERROR * Math.abs(mean)) {
      return TestResult.undefined(
          mean == 0 ? Rounding.EQUAL : "the two losses differ by the same amount on every day");
    }
    double statistic = mean / deviation * Math.sqrt(d.length);
    return new TestResult(statistic, Tails.normalTwoSided(statistic));
  }

  /**
   * Harvey, Leybourne and Newbold (1997): the statistic times √((T + 1 − 2h + h(h−1)/T)/T), against
   * Student's t with T − 1 degrees of freedom.
   */
  static TestResult corrected(TestResult plain, int days, int horizon) {
    if (plain.reason() != null) {
      return plain;
    }
    double effective = days + 1 - 2.0 * horizon + horizon * (horizon - 1.0) / days;
    double statistic = plain.statistic() * Math.sqrt(effective / days);
    return new TestResult(statistic, Tails.studentTwoSided(statistic, days - 1));
  }

  /**
   * The corrected test with a weight of one on each lag, as its authors had it: Bartlett's weights
   * understate the variance of errors that overlap. Theirs stands in when it is the larger.
   */
  static TestResult overlapAdjusted(double[] d, int horizon) {
    TestResult bartlett = test(d, horizon);
    if (bartlett.reason() != null) {
      return bartlett;
    }
    double ratio = overlapVariance(d, horizon) / NeweyWest.longRunVariance(d, horizon - 1);
    double statistic = bartlett.statistic() / Math.sqrt(ratio);
    return corrected(new TestResult(statistic, Tails.normalTwoSided(statistic)), d.length, horizon);
  }

  /**
   * The test that a verdict rests on. A model stays better or worse for weeks on end, so loss
   * differences are correlated even one day ahead. V is Newey and West's, prewhitened, with their
   * usual lags beyond the overlap. Student's t has the degrees of freedom of that estimate,
   * 1.5·T/(lags + 1). The test for the overlap alone stands in when its p is the larger.
   */
  static TestResult longRun(double[] d, int horizon) {
    TestResult overlap = overlapAdjusted(d, horizon);
    if (overlap.reason() != null) {
      return overlap;
    }
    int lags = longRunLags(d, horizon);
    double statistic = Vectors.mean(d) / Math.sqrt(NeweyWest.prewhitened(d, lags) / d.length);
    double p = Tails.studentTwoSided(statistic, 1.5 * d.length / (lags + 1));
    return p > overlap.p() ? new TestResult(statistic, p) : overlap;
  }

  /**
   * Clark and West (2007), for a model b that nests model a. If its further terms are useless, b
   * only adds the noise (a − b)² to the squared error, so that is given back to it. The test is
   * one-sided.
   *
   * @param d the differences of the squared errors
   */
  static TestResult clarkWest(double[] d, double[] a, double[] b, int horizon) {
    double[] apart = Rounding.differences(a, b);
    double[] adjusted = new double[d.length];
    Arrays.setAll(adjusted, t -> d[t] + apart[t] * apart[t]);
    TestResult both = overlapAdjusted(adjusted, horizon);
    double p = both.statistic() > 0 ? both.p() / 2 : 1 - both.p() / 2;
    return new TestResult(both.statistic(), p, both.reason());
  }

  /** The larger of the two variances that {@link #longRun} weighs. */
  static double longRunVariance(double[] d, int horizon) {
    return Math.max(NeweyWest.prewhitened(d, longRunLags(d, horizon)), overlapVariance(d, horizon));
  }

  private static int longRunLags(double[] d, int horizon) {
    return NeweyWest.usualLags(d.length) + horizon - 1;
  }

  private static double overlapVariance(double[] d, int horizon) {
    double full = NeweyWest.longRunVariance(d, 0) * inflation(d, horizon);
    return Math.max(full, NeweyWest.longRunVariance(d, horizon - 1));
  }

  /** 1 + 2·Σρ(k) over h − 1 lags: the factor by which overlap raises the variance of a sum. */
  static double inflation(double[] series, int horizon) {
    double factor = 1;
    for (double rho : Moments.autocorrelations(series, horizon - 1)) {
      factor += 2 * rho;
    }
    return factor;
  }
}

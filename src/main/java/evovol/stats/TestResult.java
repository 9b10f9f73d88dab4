package evovol.stats;

import org.jspecify.annotations.Nullable;

/** A test's statistic and p-value. Where either is undefined it is NaN, and there is a reason. */
public record TestResult(double statistic, double p, @Nullable String reason) {
  /** A p below this is significant. */
  public static final double LEVEL = 0.05;

  public TestResult(double statistic, double p) {
    this(statistic, p, null);
  }

  public static TestResult undefined(String reason) {
    return new TestResult(Double.NaN, Double.NaN, reason);
  }

  /** Wald's statistic that two estimates are both zero, from their t ratios and correlation. */
  public static double wald(double first, double second, double correlation) {
    double rest = first - correlation * second;
    return second * second + rest * rest / (1 - correlation * correlation);
  }

  /** A statistic that is χ² under the null. */
  public static TestResult chiSquared(double statistic, int degrees) {
    return new TestResult(statistic, Tails.chiSquared(statistic, degrees));
  }
}

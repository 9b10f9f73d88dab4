package evovol.market;

/** The form in which a daily variance is forecast and scored. */
public enum Scale {
  /** √(days a year × variance). */
  VOLATILITY,
  VARIANCE,
  /** ln variance. */
  LOG;

  /** A daily variance on this scale. */
  public double of(double variance, double daysPerYear) {
    return switch (this) {
      case VOLATILITY -> Math.sqrt(daysPerYear * variance);
      case VARIANCE -> variance;
      case LOG -> StrictMath.log(variance);
    };
  }

  /** The inverse of {@link #of}. A ratio of two variances does not depend on the days. */
  public double variance(double value, double daysPerYear) {
    return switch (this) {
      case VOLATILITY -> value * value / daysPerYear;
      case VARIANCE -> value;
      case LOG -> StrictMath.exp(value);
    };
  }

  /** Whether a value on this scale stands for a positive, finite variance. */
  public boolean admits(double value) {
    double variance = variance(value, 1);
    return (this == LOG || value > 0) && variance > 0 && Double.isFinite(variance);
  }
}

package evovol.feature;

import java.util.Locale;

/** The functions f(x, n) of a series' past. Each is missing on a day when x is, but for lag. */
public enum Lookback {
  /** x, n rows earlier. */
  LAG,
  /** The mean of the last n values; missing if any is. */
  MEAN,
  /** The mean of the last n values with weights n², (n − 1)², … 1, skipping those missing. */
  FADE,
  /** How far the running sum of x has fallen from its peak on the last n rows. */
  DRAWDOWN,
  /** What x usually is n rows after this day of the year. See {@link Seasons}. */
  YEARLY,
  /** What x usually is n rows after this day of the quarter. */
  QUARTERLY;

  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** How many rows it reads, when it has them. */
  public int span(int n) {
    return this == YEARLY || this == QUARTERLY ? Integer.MAX_VALUE : this == LAG ? n + 1 : n;
  }

  /** The rows before a day without which it has no value. */
  int reach(int n) {
    return this == LAG ? n : this == MEAN ? n - 1 : 0;
  }

  double of(Series x, int n, Dates dates) {
    if (this != LAG && Double.isNaN(x.last())) {
      return Double.NaN;
    }
    return switch (this) {
      case LAG -> x.back(n);
      case MEAN -> x.mean(n);
      case FADE -> fade(x, n);
      case DRAWDOWN -> drawdown(x, n);
      case YEARLY -> Seasons.yearly(x, n, dates);
      case QUARTERLY -> Seasons.quarterly(x, n, dates);
    };
  }

  private static double fade(Series x, int n) {
    double sum = 0;
    double weights = 0;
    for (int age = 0; age < Math.min(n, x.size()); age++) {
      double value = x.back(age);
      if (!Double.isNaN(value)) {
        double weight = (double) (n - age) * (n - age);
        sum += weight * value;
        weights += weight;
      }
    }
    return sum / weights;
  }

  private static double drawdown(Series x, int n) {
    double fall = 0;
    double deepest = 0;
    for (int age = 0; age < Math.min(n - 1, x.size()); age++) {
      double value = x.back(age);
      fall -= Double.isNaN(value) ? 0 : value;
      deepest = Math.max(deepest, fall);
    }
    return deepest;
  }
}

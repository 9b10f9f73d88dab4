package evovol.feature;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The functions f(x, n) of a series' past. Each is missing on a day when x is, but for lag. */
public enum Lookback {
  /** x, n rows earlier. */
  LAG,
  /** The mean of the last n values; missing if any is. */
  MEAN,
  /** The mean of the last n values with weights n², (n − 1)², … 1, skipping those missing. */
  FADE,
  /** The mean of all values so far with weights (1 − 1/n)^age, skipping those missing. */
  EMA,
  /** x less that mean. */
  DETREND,
  /** The mean of the last n values with weights (age + 1)^(−4/3), skipping those missing. */
  MEMORY,
  /** How far the running sum of x has fallen from its peak on the last n rows. */
  DRAWDOWN,
  /** What x usually is n rows after this day of the year. See {@link Seasons}. */
  YEARLY,
  /** What x usually is n rows after this day of the quarter. */
  QUARTERLY;

  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether n is a memory, which may be any number from 1, and not a count of rows. */
  boolean hasMemory() {
    return this == EMA || this == DETREND;
  }

  /** How many rows it reads, when it has them. */
  public int span(double rows) {
    int n = (int) rows;
    return switch (this) {
      case EMA, DETREND, YEARLY, QUARTERLY -> Integer.MAX_VALUE;
      case LAG -> n + 1;
      default -> n;
    };
  }

  /** The rows before a day without which it has no value. */
  int reach(double n) {
    return (int) (this == LAG ? n : this == MEAN ? n - 1 : 0);
  }

  /** The value on each row, from that row of x and the earlier ones. */
  double[] of(double[] x, double rows, Supplier<List<LocalDate>> dates) {
    int n = (int) rows;
    return switch (this) {
      case LAG -> eachRow(x, known -> known.back(n));
      case MEAN -> eachRow(x, known -> known.mean(n));
      case FADE -> weighted(x, n, age -> (double) (n - age) * (n - age));
      case EMA -> exponential(x, 1 - 1 / rows);
      case DETREND -> MathArrays.ebeSubtract(x, EMA.of(x, rows, dates));
      case MEMORY -> weighted(x, n, age -> StrictMath.pow(age + 1, -4.0 / 3));
      case DRAWDOWN -> eachRow(x, known -> drawdown(known, n));
      case YEARLY -> Seasons.YEARLY.of(x, n, dates.get());
      case QUARTERLY -> Seasons.QUARTERLY.of(x, n, dates.get());
    };
  }

  private double[] eachRow(double[] x, ToDoubleFunction<Series> function) {
    double[] values = new double[x.length];
    for (int row = 0; row < x.length; row++) {
      boolean missing = this != LAG && Double.isNaN(x[row]);
      values[row] = missing ? Double.NaN : function.applyAsDouble(new Series(x, row + 1));
    }
    return values;
  }

  private static double[] weighted(double[] x, int n, IntToDoubleFunction weightOfAge) {
    double[] weights = IntStream.range(0, Math.min(n, x.length)).mapToDouble(weightOfAge).toArray();
    double[] means = new double[x.length];
    for (int row = 0; row < x.length; row++) {
      double sum = 0;
      double total = 0;
      for (int age = 0; age < Math.min(n, row + 1); age++) {
        double value = x[row - age];
        if (!Double.isNaN(value)) {
          sum += weights[age] * value;
          total += weights[age];
        }
      }
      means[row] = Double.isNaN(x[row]) ? Double.NaN : sum / total;
    }
    return means;
  }

  private static double[] exponential(double[] x, double decay) {
    double[] means = new double[x.length];
    double sum = 0;
    double total = 0;
    for (int row = 0; row < x.length; row++) {
      boolean missing = Double.isNaN(x[row]);
      sum = decay * sum + (missing ? 0 : x[row]);
      total = decay * total + (missing ? 0 : 1);
      means[row] = missing ? Double.NaN : sum / total;
    }
    return means;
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

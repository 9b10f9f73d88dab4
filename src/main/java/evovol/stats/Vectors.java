package evovol.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** Arithmetic on columns of numbers. */
public final class Vectors {

  private Vectors() {}

  /** Σa·b over a's length. Four sums in a fixed order overlap, and their bits never vary. */
  public static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int t = 0;
    for (; t + 3 < a.length; t += 4) {
      first += a[t] * b[t];
      second += a[t + 1] * b[t + 1];
      third += a[t + 2] * b[t + 2];
      fourth += a[t + 3] * b[t + 3];
    }
    for (; t < a.length; t++) {
      first += a[t] * b[t];
    }
    return (first + second) + (third + fourth);
  }

  /** Σx². */
  public static double squares(double[] values) {
    return dot(values, values);
  }

  /** The root of the mean square. Of errors, that is the RMSE. */
  public static double rootMeanSquare(double[] values) {
    return Math.sqrt(squares(values) / values.length);
  }

  public static double rmse(double[] forecasts, double[] outcomes) {
    return rootMeanSquare(MathArrays.ebeSubtract(forecasts, outcomes));
  }

  /**
   * Adds to each sum the product of its column with y, over the rows from one up to another, and
   * returns the sums. Four columns at a time share each read of y.
   */
  public static double[] addDots(double[] sums, double[][] columns, double[] y, int from, int to) {
    int last = sums.length - 1;
    for (int j = 0; j <= last; j += 4) {
      int[] four = {j, Math.min(j + 1, last), Math.min(j + 2, last), Math.min(j + 3, last)};
      double[] a = columns[four[0]];
      double[] b = columns[four[1]];
      double[] c = columns[four[2]];
      double[] d = columns[four[3]];
      double first = sums[four[0]];
      double second = sums[four[1]];
      double third = sums[four[2]];
      double fourth = sums[four[3]];
      for (int row = from; row < to; row++) {
        double value = y[row];
        first += a[row] * value;
        second += b[row] * value;
        third += c[row] * value;
        fourth += d[row] * value;
      }
      sums[four[0]] = first;
      sums[four[1]] = second;
      sums[four[2]] = third;
      sums[four[3]] = fourth;
    }
    return sums;
  }

  /** sum += factor·values. */
  public static void addTo(double[] sum, double factor, double[] values) {
    for (int t = 0; t < sum.length; t++) {
      sum[t] += factor * values[t];
    }
  }

  /**
   * The mean of exp(factor·value), to about 14 digits. Near zero each is Taylor's series at a 64th
   * of the argument, squared six times. The compiler vectorises these loops only if they are short.
   */
  public static double meanExp(double[] values, double factor) {
    double step = factor / 64;
    double[] terms = new double[values.length];
    for (int t = 0; t < terms.length; t++) {
      double x = step * values[t];
      terms[t] =
          1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320))));
    }
    for (int t = 0; t < terms.length; t++) {
      double x = step * values[t];
      terms[t] = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * terms[t])));
    }
    for (int squarings = 0; squarings < 6; squarings++) {
      for (int t = 0; t < terms.length; t++) {
        terms[t] *= terms[t];
      }
    }
    double sum = 0;
    for (int t = 0; t < terms.length; t++) {
      double x = factor * values[t];
      sum += Math.abs(x) < 4 ? terms[t] : FastMath.exp(x);
    }
    return sum / terms.length;
  }

  /** Summed about the first value, so that the mean of equal values is exactly that value. */
  public static double mean(double[] sample) {
    if (sample.length == 0) {
      return Double.NaN;
    }
    double sum = 0;
    for (double value : sample) {
      sum += value - sample[0];
    }
    return sample[0] + sum / sample.length;
  }

  /** The mean of the values that are finite. It is NaN if none is. */
  public static double meanOfFinite(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** The rows on which every column is finite. No column may be shorter than the first. */
  public static int[] finiteRows(double[]... columns) {
    // Zero times a value is NaN unless the value is finite.
    double[] zeros = new double[columns[0].length];
    for (double[] column : columns) {
      addTo(zeros, 0, column);
    }
    int[] rows = new int[zeros.length];
    int count = 0;
    for (int row = 0; row < zeros.length; row++) {
      if (zeros[row] == 0) {
        rows[count++] = row;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  /** The values less their mean. */
  public static double[] centred(double[] values) {
    double mean = mean(values);
    double[] centred = new double[values.length];
    Arrays.setAll(centred, t -> values[t] - mean);
    return centred;
  }

  /** One value from each row of some columns. */
  public static double[] byRow(List<double[]> columns, ToDoubleFunction<double[]> merge) {
    return IntStream.range(0, columns.get(0).length)
        .mapToObj(t -> columns.stream().mapToDouble(column -> column[t]).toArray())
        .mapToDouble(merge)
        .toArray();
  }

  /** The values on these rows. */
  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    Arrays.setAll(picked, t -> values[rows[t]]);
    return picked;
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  public static boolean allPositive(double[] values) {
    return Arrays.stream(values).allMatch(value -> value > 0);
  }
}

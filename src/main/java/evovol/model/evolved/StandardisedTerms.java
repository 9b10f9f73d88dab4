package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.model.features.DefaultFeatures;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/** A column of ones and some terms, standardised over a window, with each market's X'X. */
final class StandardisedTerms {
  static final Expression JUMP = Expression.variable(DefaultFeatures.JUMP);

  /**
   * A window may hold only slight jumps. Scaled by those, the slope would hardly be shrunk, and a
   * real jump would multiply its noise.
   */
  private static final double LEAST_JUMP_DEVIATION = 0.3;

  private final PanelWindow window;
  private final List<Expression> terms;
  private final double[] means;
  private final double[] deviations;
  private final double[][] columns;
  private final double[][][] grams;

  StandardisedTerms(PanelWindow window, List<Expression> terms) {
    this.window = window;
    this.terms = terms;
    means = new double[count()];
    deviations = new double[count()];
    columns = new double[count()][window.size()];
    Arrays.fill(columns[0], 1);
    for (int j = 1; j < count(); j++) {
      double[] values = window.table.values(terms.get(j - 1));
      double[] column = columns[j];
      means[j] = Moments.mean(values);
      for (int row = 0; row < column.length; row++) {
        column[row] = values[row] - means[j];
      }
      deviations[j] = Math.sqrt(Vectors.dot(column, column) / column.length);
      if (terms.get(j - 1).equals(JUMP)) {
        deviations[j] = Math.max(deviations[j], LEAST_JUMP_DEVIATION);
      }
      MathArrays.scaleInPlace(1 / deviations[j], column);
    }
    grams = new double[window.markets.size()][count()][];
    weigh(UnaryOperator.identity());
  }

  /** From now on X'X stands for X'WX. A caller weighs any y itself. */
  void weigh(UnaryOperator<double[]> timesWeights) {
    for (int j = 0; j < count(); j++) {
      double[] weighted = timesWeights.apply(columns[j]);
      for (int m = 0; m < grams.length; m++) {
        grams[m][j] = products(columns, j + 1, weighted, window.start(m), window.start(m + 1));
      }
    }
  }

  /** The terms and the intercept. */
  int count() {
    return terms.size() + 1;
  }

  /** The lower triangle of one market's X'X. */
  double[][] gram(int market) {
    return grams[market];
  }

  double[][] gram() {
    double[][] sum = new double[count()][];
    for (int j = 0; j < count(); j++) {
      sum[j] = new double[j + 1];
      for (double[][] gram : grams) {
        Vectors.addTo(sum[j], 1, gram[j]);
      }
    }
    return sum;
  }

  /** X'y over one market's rows. */
  double[] products(double[] y, int market) {
    return products(columns, count(), y, window.start(market), window.start(market + 1));
  }

  double[] products(double[] y) {
    return products(columns, count(), y, 0, window.size());
  }

  /** y −= X·b on one market's rows. */
  void subtract(double[] y, double[] b, int market) {
    int end = window.start(market + 1);
    for (int j = 0; j < b.length; j++) {
      double[] column = columns[j];
      double slope = b[j];
      for (int row = window.start(market); row < end; row++) {
        y[row] -= slope * column[row];
      }
    }
  }

  void subtract(double[] y, double[] b) {
    for (int m = 0; m < grams.length; m++) {
      subtract(y, b, m);
    }
  }

  /** X·b, in the terms' own units. */
  Sum sum(double[] b) {
    double intercept = b[0];
    Map<Expression, Double> slopes = new LinkedHashMap<>();
    for (int j = 1; j < count(); j++) {
      slopes.put(terms.get(j - 1), b[j] / deviations[j]);
      intercept -= b[j] / deviations[j] * means[j];
    }
    return new Sum(intercept, slopes);
  }

  /** The products of y with the first so many columns. Four at a time share each read of y. */
  static double[] products(double[][] columns, int count, double[] y, int from, int to) {
    double[] products = new double[count + 3];
    for (int j = 0; j < count; j += 4) {
      double[] a = columns[j];
      double[] b = columns[Math.min(j + 1, count - 1)];
      double[] c = columns[Math.min(j + 2, count - 1)];
      double[] d = columns[Math.min(j + 3, count - 1)];
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int row = from; row < to; row++) {
        double value = y[row];
        first += a[row] * value;
        second += b[row] * value;
        third += c[row] * value;
        fourth += d[row] * value;
      }
      products[j] = first;
      products[j + 1] = second;
      products[j + 2] = third;
      products[j + 3] = fourth;
    }
    return Arrays.copyOf(products, count);
  }
}

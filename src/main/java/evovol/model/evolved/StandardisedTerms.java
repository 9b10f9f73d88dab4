package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.model.features.MarketInputs;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/**
 * The matrix X of a regression: a column of ones and some terms, standardised over a window. Only
 * one market's rows of it are held at a time, and each sum is added up market by market.
 */
final class StandardisedTerms {
  static final Expression JUMP = Expression.variable(MarketInputs.JUMP);

  /**
   * A window may hold only slight jumps. Scaled by those, the slope would hardly be shrunk, and a
   * real jump would multiply its noise.
   */
  private static final double LEAST_JUMP_DEVIATION = 0.3;

  private final PanelWindow window;
  private final List<Expression> terms;
  private final double[] means;
  private final double[] deviations;
  private final List<InputTable.Column> columns;
  private final double[][][] grams;

  /** X on the rows of the market that was read last. Its columns may be longer than those. */
  private final double[][] block;

  private int marketInBlock = -1;

  StandardisedTerms(PanelWindow window, List<Expression> terms) {
    this.window = window;
    this.terms = terms;
    columns = terms.stream().map(window.table::column).toList();
    means = new double[count()];
    deviations = new double[count()];
    for (int j = 1; j < count(); j++) {
      double[] values = columns.get(j - 1).first(window.size());
      means[j] = Vectors.mean(values);
      for (int row = 0; row < values.length; row++) {
        values[row] -= means[j];
      }
      deviations[j] = Vectors.rootMeanSquare(values);
      if (terms.get(j - 1).equals(JUMP)) {
        deviations[j] = Math.max(deviations[j], LEAST_JUMP_DEVIATION);
      }
    }
    int longest = window.markets.stream().mapToInt(MarketWindow::size).max().orElseThrow();
    block = new double[count()][longest];
    Arrays.fill(block[0], 1);
    grams = new double[window.markets.size()][count()][];
    weigh(Vectors.filled(window.size(), 1));
  }

  private double[][] block(int market) {
    for (int j = 1; market != marketInBlock && j < count(); j++) {
      double[] column = block[j];
      double mean = means[j];
      double scale = 1 / deviations[j];
      int rows = window.markets.get(market).size();
      columns.get(j - 1).copy(window.start(market), window.start(market + 1), column, 0);
      for (int row = 0; row < rows; row++) {
        column[row] = (column[row] - mean) * scale;
      }
    }
    marketInBlock = market;
    return block;
  }

  /** A copy of one market's part of a column of the window. */
  private double[] part(double[] y, int market) {
    return Arrays.copyOfRange(y, window.start(market), window.start(market + 1));
  }

  /** From now on X'X stands for X'WX, with these weights of the rows. A caller weighs y itself. */
  void weigh(double[] weights) {
    for (int m = 0; m < grams.length; m++) {
      double[][] x = block(m);
      double[] own = part(weights, m);
      for (int j = 0; j < count(); j++) {
        double[] weighted = MathArrays.ebeMultiply(Arrays.copyOf(x[j], own.length), own);
        grams[m][j] = Vectors.addDots(new double[j + 1], x, weighted, 0, own.length);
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
    return addProducts(new double[count()], y, market);
  }

  double[] products(double[] y) {
    double[] sums = new double[count()];
    for (int m = 0; m < grams.length; m++) {
      addProducts(sums, y, m);
    }
    return sums;
  }

  private double[] addProducts(double[] sums, double[] y, int market) {
    double[] own = part(y, market);
    return Vectors.addDots(sums, block(market), own, 0, own.length);
  }

  /** y −= X·b on one market's rows. */
  void subtract(double[] y, double[] b, int market) {
    double[][] x = block(market);
    double[] own = part(y, market);
    for (int j = 0; j < b.length; j++) {
      Vectors.addTo(own, -b[j], x[j]);
    }
    System.arraycopy(own, 0, y, window.start(market), own.length);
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
}

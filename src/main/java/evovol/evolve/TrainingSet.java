package evovol.evolve;

import evovol.formula.Expression;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What a search fits: a column for each named input, the target, and each row's weight in the
 * squared error. The arrays are shared, never changed.
 */
public record TrainingSet(
    List<String> names, double[][] columns, double[] target, double[] weights) {
  public TrainingSet {
    names = List.copyOf(names);
    int rows = target.length;
    if (names.isEmpty() || names.size() != columns.length) {
      throw new IllegalArgumentException(
          "A search needs inputs, each with a name, but there are "
              + columns.length
              + " inputs and "
              + names.size()
              + " names");
    }
    if (weights.length != rows || Arrays.stream(columns).anyMatch(c -> c.length != rows)) {
      throw new IllegalArgumentException("Every column must have the target's " + rows + " rows");
    }
    if (!Arrays.stream(target).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("The target must be finite on every row");
    }
    if (!Arrays.stream(weights).allMatch(w -> w >= 0) || !(StatUtils.sum(weights) > 0)) {
      throw new IllegalArgumentException("Weights must not be negative, and one must be positive");
    }
  }

  /** Rows that all weigh the same. */
  public TrainingSet(List<String> names, double[][] columns, double[] target) {
    this(names, columns, target, Vectors.filled(target.length, 1));
  }

  public int rows() {
    return target.length;
  }

  public double[] column(String name) {
    return columns[names.indexOf(name)];
  }

  /** A copy with just these rows. */
  public TrainingSet only(int[] rows) {
    UnaryOperator<double[]> pick = all -> Vectors.pick(all, rows);
    double[][] picked = Arrays.stream(columns).map(pick).toArray(double[][]::new);
    return new TrainingSet(names, picked, pick.apply(target), pick.apply(weights));
  }

  /** The formula's value on each row, in {@code double}. */
  public double[] evaluate(Expression formula) {
    return formula.evaluate(this::column, rows());
  }

  /** The root of the weighted mean of (value − target)². */
  public double rmse(double[] values) {
    double[] squares = new double[rows()];
    Arrays.setAll(squares, i -> (values[i] - target[i]) * (values[i] - target[i]));
    return Math.sqrt(mean(squares));
  }

  /** The weighted mean. */
  public double mean(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum / StatUtils.sum(weights);
  }

  /** The weighted mean of (x − mean of x)·(y − mean of y). */
  double covariance(double[] x, double[] y) {
    double meanX = mean(x);
    double meanY = mean(y);
    double[] products = new double[rows()];
    Arrays.setAll(products, i -> (x[i] - meanX) * (y[i] - meanY));
    return mean(products);
  }
}

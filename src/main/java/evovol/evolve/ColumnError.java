package evovol.evolve;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.kernel.Kernels;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The RMSE of a {@code float} column against the target, as it is or after linear scaling. */
public final class ColumnError implements Objective {
  /** A column whose variance is below this share of its squared mean is only rounding noise. */
  private static final double FLAT = 1e-10;

  /** Rounding hides any smaller share of unexplained variance, so such trees tie. */
  private static final double RESOLUTION = 2e-6;

  private final TrainingSet data;
  private final Kernels kernels;
  private final boolean linearScaling;
  private final float[] target;
  private final float[] weights;
  private final float[] partial = Kernels.partialSums();

  /** What the target's or the weights' scale was divided by, to keep sums in a float's range. */
  private final double unit;

  ColumnError(TrainingSet data, boolean linearScaling, Kernels kernels) {
    this.data = data;
    this.kernels = kernels;
    this.linearScaling = linearScaling;
    double[] y = data.target();
    double mean = data.mean(y);
    double deviation = Math.sqrt(data.covariance(y, y));
    double total = StatUtils.sum(data.weights());
    if (linearScaling) {
      unit = deviation;
      target =
          Kernels.column(Arrays.stream(y).map(v -> unit > 0 ? (v - mean) / unit : 0).toArray());
      weights = Kernels.weights(Arrays.stream(data.weights()).map(w -> w / total).toArray());
    } else {
      unit = deviation + Math.abs(mean) > 0 ? deviation + Math.abs(mean) : 1;
      target = Kernels.column(y);
      weights = Kernels.weights(Arrays.stream(data.weights()).map(w -> w / total / unit).toArray());
    }
  }

  /** Judges a tree as it is. */
  public static Objective plain(TrainingSet data) {
    return new ColumnError(data, false, Kernels.best());
  }

  /** Judges a + b·tree, with a and b from least squares. */
  public static Objective linearlyScaled(TrainingSet data) {
    return new ColumnError(data, true, Kernels.best());
  }

  @Override
  public Candidate score(Expression tree) {
    double[] values = data.evaluate(tree);
    if (!linearScaling) {
      return new Candidate(tree, tree, data.rmse(values));
    }
    double mean = data.mean(values);
    double variance = data.covariance(values, values);
    double slope =
        variance > FLAT * mean * mean ? data.covariance(values, data.target()) / variance : 0;
    double intercept = data.mean(data.target()) - slope * mean;
    if (!Double.isFinite(slope) || !Double.isFinite(intercept)) {
      return new Candidate(tree, tree, Double.NaN);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = intercept + slope * values[i];
    }
    Expression line = call(Op.ADD, constant(intercept), call(Op.MULTIPLY, constant(slope), tree));
    return new Candidate(tree, line, data.rmse(values));
  }

  @Override
  public double rmse(float[] column) {
    if (!linearScaling) {
      return Math.sqrt(kernels.squaredError(column, target, weights, partial) * unit);
    }
    // The target has mean 0 and variance 1, so the squared error left is 1 − correlation².
    Kernels.WeightedSums moments = kernels.moments(column, column[0], target, weights, partial);
    double mean = column[0] + moments.sum();
    double variance = moments.squares() - moments.sum() * moments.sum();
    if (!Double.isFinite(variance)) {
      return Double.NaN;
    }
    if (variance <= FLAT * mean * mean || variance < Float.MIN_NORMAL / FLAT) {
      return unit;
    }
    double explained = moments.products() * moments.products() / variance;
    return unit * Math.sqrt(Math.max(1 - explained, RESOLUTION));
  }
}

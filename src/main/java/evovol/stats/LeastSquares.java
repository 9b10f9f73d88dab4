package evovol.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A linear regression with an intercept: {@code LeastSquares.of(y).on("x", x).fit()}.
 *
 * <p>It is solved by modified Gram-Schmidt on the columns, which is backward stable (Björck 1967),
 * compares no quantity with an absolute threshold, and spares the row-wise copies that dominate
 * Commons Math's regression. The caller's arrays are never written to.
 */
public final class LeastSquares {
  /** The name of the first coefficient. */
  public static final String INTERCEPT = "intercept";

  /** A column is collinear when less than this share of its length is new. */
  private static final double TOLERANCE = 1e-9;

  private final double[] target;
  private final List<String> names = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private double @Nullable [] rootWeights;

  private LeastSquares(double[] target) {
    this.target = target;
  }

  public static LeastSquares of(double[] target) {
    return new LeastSquares(target);
  }

  /** Adds a regressor. */
  public LeastSquares on(String name, double[] column) {
    requireSameRows(name, column);
    names.add(name);
    columns.add(column);
    return this;
  }

  /** Minimises Σ w(t)·e(t)² instead, for positive weights w. */
  public LeastSquares weighted(double[] weights) {
    requireSameRows("the weights", weights);
    rootWeights = Arrays.stream(weights).map(Math::sqrt).toArray();
    return this;
  }

  /**
   * The fit on every regressor.
   *
   * @throws UnidentifiedException if one is collinear with those before it or is not finite, or if
   *     there are fewer rows than coefficients
   */
  public Regression fit() {
    Regression fit = fitDroppingCollinear();
    if (!fit.dropped().isEmpty()) {
      throw new UnidentifiedException(
          fit.dropped().get(0) + " is constant or a combination of the regressors before it");
    }
    return fit;
  }

  /**
   * As {@link #fit}, but a collinear regressor gets the coefficient zero and is listed in {@link
   * Regression#dropped}.
   */
  public Regression fitDroppingCollinear() {
    int size = columns.size() + 1;
    if (target.length < size) {
      throw new UnidentifiedException(
          "%s rows cannot determine %s coefficients".formatted(target.length, size));
    }
    double[] ones = Vectors.filled(target.length, 1);
    OrthogonalColumns design = new OrthogonalColumns(size);
    List<String> all = new ArrayList<>(size);
    List<String> dropped = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      String name = j == 0 ? INTERCEPT : names.get(j - 1);
      double[] column = weigh(j == 0 ? ones : columns.get(j - 1));
      all.add(name);
      if (!design.add(column, TOLERANCE * TOLERANCE * finiteSquares(name, column))) {
        dropped.add(name);
      }
    }
    double[] weightedTarget = weigh(target);
    finiteSquares("the target", weightedTarget);
    return new Regression(all, dropped, design, weightedTarget, rootWeights);
  }

  private double[] weigh(double[] column) {
    return rootWeights == null ? column.clone() : MathArrays.ebeMultiply(column, rootWeights);
  }

  private static double finiteSquares(String name, double[] column) {
    double squares = Vectors.dot(column, column);
    if (!Double.isFinite(squares)) {
      throw new UnidentifiedException(name + " has a value that is missing or too large");
    }
    return squares;
  }

  private void requireSameRows(String name, double[] column) {
    if (column.length != target.length) {
      throw new IllegalArgumentException(
          "%s: %s rows, but the target has %s".formatted(name, column.length, target.length));
    }
  }
}

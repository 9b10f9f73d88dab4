package evovol.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * Least squares with an intercept, which is the first coefficient. Under weights, the sums of
 * squares, R² and the errors are weighted too.
 *
 * <p>It is solved by modified Gram-Schmidt on the columns, which is backward stable (Björck 1967),
 * compares no quantity with an absolute threshold, and spares the row-wise copies that dominate
 * Commons Math's regression. The caller's arrays are never written to.
 */
public final class Regression {
  /** The name of the first coefficient. */
  public static final String INTERCEPT = "intercept";

  /** A column is collinear when less than this share of its length is new. */
  private static final double TOLERANCE = 1e-9;

  /** Below this share of Σy², a sum of squares is rounding error. */
  private static final double ROUNDING = 1e-24;

  private final List<String> names = new ArrayList<>();
  private final List<String> dropped = new ArrayList<>();
  private final double[] rootWeights;
  private final OrthogonalColumns design;
  private final double[] coefficients;
  private final double[] weightedResiduals;
  private final double residualSquares;
  private final double centredSquares;
  private final double roundingSquares;

  /**
   * Minimises Σ w(t)·e(t)², for positive weights w.
   *
   * @param regressors by name, in order
   * @throws UnidentifiedException if a value is not finite, or there are fewer rows than
   *     coefficients
   */
  public Regression(double[] target, Map<String, double[]> regressors, double[] weights) {
    int size = regressors.size() + 1;
    if (target.length < size) {
      throw new UnidentifiedException(
          "%s rows cannot determine %s coefficients".formatted(target.length, size));
    }
    rootWeights = Arrays.stream(weights).map(Math::sqrt).toArray();
    design = new OrthogonalColumns(size);
    add(INTERCEPT, Vectors.filled(target.length, 1));
    regressors.forEach(this::add);
    weightedResiduals = weighted("the target", target);
    double[] loading = design.sweep(weightedResiduals);
    coefficients = design.solve(loading);
    residualSquares = Vectors.squares(weightedResiduals);
    double total = residualSquares;
    for (int j = 1; j < loading.length; j++) {
      total += loading[j] * loading[j] * design.squares(j);
    }
    centredSquares = total;
    roundingSquares = ROUNDING * (total + loading[0] * loading[0] * design.squares(0));
  }

  /** With equal weights, on regressors that need no names. */
  public static Regression of(double[] target, double[]... regressors) {
    Map<String, double[]> numbered = new LinkedHashMap<>();
    for (double[] column : regressors) {
      numbered.put("regressor " + (numbered.size() + 1), column);
    }
    return new Regression(target, numbered, Vectors.filled(target.length, 1));
  }

  /**
   * With equal weights, for a test that needs every coefficient.
   *
   * @throws UnidentifiedException also if a regressor is collinear with those before it
   */
  public static Regression ofFullRank(double[] target, Map<String, double[]> regressors) {
    Regression fit = new Regression(target, regressors, Vectors.filled(target.length, 1));
    if (!fit.dropped.isEmpty()) {
      throw new UnidentifiedException(
          fit.dropped.get(0) + " is constant or a combination of the regressors before it");
    }
    return fit;
  }

  private void add(String name, double[] values) {
    double[] column = weighted(name, values);
    names.add(name);
    if (!design.add(column, TOLERANCE * TOLERANCE * Vectors.squares(column))) {
      dropped.add(name);
    }
  }

  private double[] weighted(String name, double[] values) {
    double[] column = MathArrays.ebeMultiply(values, rootWeights);
    if (!Double.isFinite(Vectors.squares(column))) {
      throw new UnidentifiedException(name + " has a value that is missing or too large");
    }
    return column;
  }

  /** The name of each coefficient. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** The collinear regressors. Each has the coefficient zero and no standard error. */
  public List<String> dropped() {
    return List.copyOf(dropped);
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  /** The target less its fitted value, unweighted. */
  public double[] residuals() {
    return MathArrays.ebeDivide(weightedResiduals, rootWeights);
  }

  public int rows() {
    return weightedResiduals.length;
  }

  /** Rows less estimated coefficients. */
  public int degreesOfFreedom() {
    return rows() - names.size() + dropped.size();
  }

  public double residualSumOfSquares() {
    return residualSquares;
  }

  /** Whether the residuals are only rounding error, so that tests on them mean nothing. */
  public boolean isExact() {
    return residualSquares <= roundingSquares;
  }

  /** NaN for a constant target. */
  public double r2() {
    return centredSquares > roundingSquares ? 1 - residualSquares / centredSquares : Double.NaN;
  }

  public double adjustedR2() {
    return degreesOfFreedom() > 0 ? 1 - (1 - r2()) * (rows() - 1) / degreesOfFreedom() : Double.NaN;
  }

  /** The Gaussian log-likelihood at its maximum, with variance σ²/w(t) on row t. */
  public double logLikelihood() {
    double sum = -0.5 * rows() * (StrictMath.log(2 * Math.PI * residualSquares / rows()) + 1);
    for (double root : rootWeights) {
      sum += StrictMath.log(root);
    }
    return sum;
  }

  /** s²(X'X)⁻¹, for errors that are uncorrelated and of one variance. */
  public Covariance plain() {
    double[][] influence = design.influence();
    double variance = degreesOfFreedom() > 0 ? residualSquares / degreesOfFreedom() : Double.NaN;
    return covariance(influence, (a, b) -> variance * Vectors.dot(a, b));
  }

  /** Newey and West (1987), with no prewhitening and no small-sample factor. */
  public Covariance neweyWest(int lags) {
    double[][] scores = design.influence();
    Arrays.setAll(scores, j -> MathArrays.ebeMultiply(scores[j], weightedResiduals));
    return covariance(scores, (a, b) -> NeweyWest.weightedProducts(a, b, lags));
  }

  private Covariance covariance(double[][] series, ToDoubleBiFunction<double[], double[]> product) {
    double[][] matrix = new double[series.length][series.length];
    for (int i = 0; i < series.length; i++) {
      for (int j = 0; j <= i; j++) {
        boolean estimated = design.squares(i) > 0 && design.squares(j) > 0;
        matrix[i][j] = estimated ? product.applyAsDouble(series[i], series[j]) : Double.NaN;
        matrix[j][i] = matrix[i][j];
      }
    }
    return new Covariance(matrix);
  }
}

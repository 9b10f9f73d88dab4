package evovol.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@link LeastSquares}. Coefficients are in the order of {@link #names}, the
 * intercept first. Under weights, the sums of squares, R² and the errors are weighted too.
 */
public final class Regression {
  /** Below this share of Σy², a sum of squares is rounding error. */
  private static final double ROUNDING = 1e-24;

  private final List<String> names;
  private final List<String> dropped;
  private final OrthogonalColumns design;
  private final double[] coefficients;
  private final double[] weightedResiduals;
  private final double @Nullable [] rootWeights;
  private final double residualSquares;
  private final double centredSquares;
  private final double roundingSquares;

  /** Takes over {@code weightedTarget}, which becomes the residuals. */
  Regression(
      List<String> names,
      List<String> dropped,
      OrthogonalColumns design,
      double[] weightedTarget,
      double @Nullable [] rootWeights) {
    this.names = List.copyOf(names);
    this.dropped = List.copyOf(dropped);
    this.design = design;
    this.rootWeights = rootWeights;
    double[] loading = design.sweep(weightedTarget);
    weightedResiduals = weightedTarget;
    coefficients = design.solve(loading);
    residualSquares = Vectors.dot(weightedResiduals, weightedResiduals);
    double total = residualSquares;
    for (int j = 1; j < loading.length; j++) {
      total += loading[j] * loading[j] * design.squares(j);
    }
    centredSquares = total;
    roundingSquares = ROUNDING * (total + loading[0] * loading[0] * design.squares(0));
  }

  public List<String> names() {
    return names;
  }

  /** The collinear regressors. Each has the coefficient zero and no standard error. */
  public List<String> dropped() {
    return dropped;
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  public double coefficient(String name) {
    return coefficients[names.indexOf(name)];
  }

  /** The fitted value at one value of each regressor, the intercept not among them. */
  public double predict(double... regressors) {
    if (regressors.length != coefficients.length - 1) {
      throw new IllegalArgumentException(regressors.length + " values for " + names);
    }
    double sum = coefficients[0];
    for (int j = 0; j < regressors.length; j++) {
      sum += coefficients[j + 1] * regressors[j];
    }
    return sum;
  }

  /** The target less its fitted value, unweighted. */
  public double[] residuals() {
    return rootWeights == null
        ? weightedResiduals.clone()
        : MathArrays.ebeDivide(weightedResiduals, rootWeights);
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
    if (rootWeights != null) {
      for (double root : rootWeights) {
        sum += StrictMath.log(root);
      }
    }
    return sum;
  }

  /** s²(X'X)⁻¹, for errors that are uncorrelated and of one variance. */
  public Covariance plain() {
    double[][] influence = design.influence();
    double variance = degreesOfFreedom() > 0 ? residualSquares / degreesOfFreedom() : Double.NaN;
    return covariance(influence, (a, b) -> variance * Vectors.dot(a, b));
  }

  /** {@link #neweyWest(int)} with the usual number of lags for this many rows. */
  public Covariance neweyWest() {
    return neweyWest(NeweyWest.usualLags(rows()));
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

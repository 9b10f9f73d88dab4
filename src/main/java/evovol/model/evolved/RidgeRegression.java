package evovol.model.evolved;

import static evovol.stats.Vectors.addTo;
import static evovol.stats.Vectors.centred;
import static evovol.stats.Vectors.dot;

import evovol.stats.Moments;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Minimises Σ(y − a − x·b)² + penalty·Σb² on centred columns. X'X is decomposed once, after which
 * each response and each penalty is cheap.
 */
final class RidgeRegression {
  private static final double LEAST_PENALTY = 0.1;
  private static final int PENALTIES = 29;
  private static final double PENALTY_STEP = Math.sqrt(Math.sqrt(10));

  /** The slopes, and the response less its fitted value. */
  record Fit(double intercept, double[] slopes, double[] residuals, double penalty) {}

  private final double[][] columns;
  private final double[] eigenvalues;
  private final double[][] eigenvectors;

  RidgeRegression(double[][] columns) {
    this.columns = columns;
    double[][] gram = new double[columns.length][columns.length];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = dot(columns[i], columns[j]);
        gram[j][i] = gram[i][j];
      }
    }
    EigenDecomposition decomposition =
        new EigenDecomposition(new Array2DRowRealMatrix(gram, false));
    eigenvalues = decomposition.getRealEigenvalues();
    eigenvectors = decomposition.getVT().getData();
  }

  /**
   * The fit whose penalty, from 0.1 to a million, has the least generalised cross-validation error
   * (Golub, Heath and Wahba 1979), the rotation-invariant form of leaving one day out.
   */
  Fit fit(double[] response) {
    double[] centred = centred(response);
    double[] loadings = loadings(centred);
    double total = dot(centred, centred);
    double best = LEAST_PENALTY;
    double leastError = Double.POSITIVE_INFINITY;
    double penalty = LEAST_PENALTY;
    for (int step = 0; step < PENALTIES; step++, penalty *= PENALTY_STEP) {
      double squares = total;
      double freedom = response.length - 1;
      for (int k = 0; k < loadings.length; k++) {
        double shrunk = eigenvalues[k] + penalty;
        squares -= loadings[k] * loadings[k] * (shrunk + penalty) / (shrunk * shrunk);
        freedom -= eigenvalues[k] / shrunk;
      }
      // The criterion fails when a fit nearly interpolates, so half the freedom must be left.
      if (2 * freedom > response.length && squares / (freedom * freedom) < leastError) {
        leastError = squares / (freedom * freedom);
        best = penalty;
      }
    }
    return fit(response, best);
  }

  Fit fit(double[] response, double penalty) {
    double[] residuals = centred(response);
    double[] loadings = loadings(residuals);
    double[] slopes = new double[columns.length];
    for (int k = 0; k < loadings.length; k++) {
      addTo(slopes, loadings[k] / (eigenvalues[k] + penalty), eigenvectors[k]);
    }
    for (int j = 0; j < slopes.length; j++) {
      addTo(residuals, -slopes[j], columns[j]);
    }
    return new Fit(Moments.mean(response), slopes, residuals, penalty);
  }

  /** X'y along each eigenvector. */
  private double[] loadings(double[] centred) {
    double[] products = Arrays.stream(columns).mapToDouble(x -> dot(x, centred)).toArray();
    return Arrays.stream(eigenvectors).mapToDouble(v -> dot(v, products)).toArray();
  }
}

package evovol.model.evolved;

import static evovol.stats.Vectors.addTo;
import static evovol.stats.Vectors.centred;
import static evovol.stats.Vectors.dot;

import evovol.stats.Moments;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** Minimises Σ(y − a − x·b)² + Σ penalty(j)·b(j)², on standardised columns. */
final class RidgeRegression {
  private static final double FIRST_PENALTY = 30;
  private static final double LEAST_PENALTY = 1;
  private static final double GREATEST_PENALTY = 1e7;
  private static final int UPDATES = 5;

  /** The slopes, and the response less its fitted value. */
  record Fit(double intercept, double[] slopes, double[] residuals) {}

  private final double[][] columns;
  private final double[] penalties;

  /** (X'X + penalties)⁻¹, with which each further response is cheap. */
  private final double[][] inverse;

  RidgeRegression(double[][] columns, double[] penalties) {
    this(columns, gram(columns), penalties);
  }

  private RidgeRegression(double[][] columns, double[][] gram, double[] penalties) {
    this.columns = columns;
    this.penalties = penalties;
    Array2DRowRealMatrix penalised = new Array2DRowRealMatrix(gram);
    for (int j = 0; j < penalties.length; j++) {
      penalised.addToEntry(j, j, penalties[j]);
    }
    inverse = new CholeskyDecomposition(penalised).getSolver().getInverse().getData();
  }

  /**
   * With one penalty for each family of columns, by the evidence updates of MacKay (1992): the
   * error variance × the family's degrees of freedom / its Σb². A family that says nothing is
   * shrunk away without dragging the others along.
   *
   * @param families for each column, a number below the count of columns
   */
  static RidgeRegression tuned(double[][] columns, int[] families, double[] response) {
    double[][] gram = gram(columns);
    double[] first = new double[columns.length];
    Arrays.fill(first, FIRST_PENALTY);
    RidgeRegression ridge = new RidgeRegression(columns, gram, first);
    for (int update = 0; update < UPDATES; update++) {
      ridge = new RidgeRegression(columns, gram, ridge.updatedPenalties(families, response));
    }
    return ridge;
  }

  Fit fit(double[] response) {
    double[] residuals = centred(response);
    double[] products = Arrays.stream(columns).mapToDouble(x -> dot(x, residuals)).toArray();
    double[] slopes = Arrays.stream(inverse).mapToDouble(row -> dot(row, products)).toArray();
    for (int j = 0; j < slopes.length; j++) {
      addTo(residuals, -slopes[j], columns[j]);
    }
    return new Fit(Moments.mean(response), slopes, residuals);
  }

  /** The effective number of slopes: the trace of the hat matrix. */
  double freedom() {
    double sum = 0;
    for (int j = 0; j < columns.length; j++) {
      sum += freedom(j);
    }
    return sum;
  }

  private double freedom(int column) {
    return 1 - penalties[column] * inverse[column][column];
  }

  private double[] updatedPenalties(int[] families, double[] response) {
    Fit fit = fit(response);
    double[] freedoms = new double[columns.length];
    double[] squares = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      freedoms[families[j]] += freedom(j);
      squares[families[j]] += fit.slopes()[j] * fit.slopes()[j];
    }
    double variance = dot(fit.residuals(), fit.residuals()) / (response.length - 1 - freedom());
    return Arrays.stream(families)
        .mapToDouble(family -> variance * freedoms[family] / squares[family])
        .map(
            penalty ->
                penalty < GREATEST_PENALTY ? Math.max(penalty, LEAST_PENALTY) : GREATEST_PENALTY)
        .toArray();
  }

  private static double[][] gram(double[][] columns) {
    double[][] gram = new double[columns.length][columns.length];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = dot(columns[i], columns[j]);
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }
}

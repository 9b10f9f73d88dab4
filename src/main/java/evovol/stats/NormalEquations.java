package evovol.stats;

import java.util.Arrays;

/**
 * The equations (X'X + penalties)·b = X'y of least squares, solved by Cholesky's method. X'X is
 * called the Gram matrix, and only its lower triangle is read. A column of no length, or one that
 * is not finite, is left out and gets the coefficient 0.
 *
 * <p>Searches and panels solve thousands of small systems, for which a general matrix library is
 * several times slower. Where columns may be all but collinear, use {@link Regression}.
 */
public final class NormalEquations {
  /** The rounding error of sums of doubles. It keeps X'X invertible when two columns are alike. */
  public static final double LEAST_DAMPING = 1e-13;

  private final double[] penalties;
  private final double[] pivots;

  /** Cholesky's factor L: its rows without the diagonal, and 1 over that diagonal, or else 0. */
  private final double[][] factor;

  private final double[] inverseDiagonal;

  /** Each penalty is added to the diagonal, as in ridge regression. */
  public NormalEquations(double[][] gram, double[] penalties) {
    this.penalties = penalties.clone();
    pivots = new double[penalties.length];
    factor = new double[penalties.length][];
    inverseDiagonal = new double[penalties.length];
    for (int j = 0; j < pivots.length; j++) {
      double[] row = forward(gram[j], j);
      pivots[j] = gram[j][j] + penalties[j] - Vectors.dot(row, row);
      inverseDiagonal[j] = pivots[j] > 0 ? 1 / Math.sqrt(pivots[j]) : 0;
      factor[j] = inverseDiagonal[j] > 0 ? row : new double[j];
    }
  }

  /** With the same penalty on every coefficient. */
  public NormalEquations(double[][] gram, double penalty) {
    this(gram, Vectors.filled(gram.length, penalty));
  }

  /**
   * With Marquardt's damping, which does not depend on the columns' units.
   *
   * @param damping the share by which the diagonal is raised. It is raised further if rounding has
   *     left the matrix indefinite
   */
  public static NormalEquations damped(double[][] gram, double damping) {
    double[] penalties = new double[gram.length];
    Arrays.setAll(penalties, j -> damping * gram[j][j]);
    NormalEquations equations = new NormalEquations(gram, penalties);
    for (int j = 0; j < gram.length; j++) {
      if (gram[j][j] > 0 && equations.pivots[j] <= 0) {
        return damped(gram, 100 * damping);
      }
    }
    return equations;
  }

  /** The equations of these columns, with the least damping. */
  public static NormalEquations of(double[]... columns) {
    return damped(gram(columns), LEAST_DAMPING);
  }

  /** The least-squares coefficients of a target on some columns. */
  public static double[] regress(double[] target, double[]... columns) {
    return of(columns).solve(products(columns, target));
  }

  /** The lower triangle of X'X. */
  public static double[][] gram(double[][] columns) {
    double[][] gram = new double[columns.length][];
    Arrays.setAll(gram, j -> products(Arrays.copyOf(columns, j + 1), columns[j]));
    return gram;
  }

  /** X'y. */
  public static double[] products(double[][] columns, double[] y) {
    return Vectors.addDots(new double[columns.length], columns, y, 0, y.length);
  }

  /** The coefficients, given X'y. */
  public double[] solve(double[] products) {
    double[] b = whitened(products);
    for (int j = b.length - 1; j >= 0; j--) {
      b[j] *= inverseDiagonal[j];
      subtractFromStart(b, b[j], factor[j]);
    }
    return b;
  }

  /** L⁻¹X'y: the coordinates of X'y in which the equations are the identity. */
  public double[] whitened(double[] products) {
    return forward(products, pivots.length);
  }

  /** The fall in the penalised squared error that the coefficients bring, given X'y. */
  public double explained(double[] products) {
    return Vectors.squares(whitened(products));
  }

  /** The part of a column's squared length that the columns before it do not explain. */
  double pivot(int column) {
    return pivots[column];
  }

  /**
   * The diagonal of the inverse: each coefficient's variance, for errors of variance 1. Moving a
   * coefficient by d, with the others refitted, raises the squared error by d² over this. It is
   * infinite for a column that was left out.
   */
  public double[] variances() {
    double[] variances = new double[pivots.length];
    double[][] inverseFactor = new double[pivots.length][];
    for (int i = 0; i < pivots.length; i++) {
      double[] row = new double[i + 1];
      row[i] = inverseDiagonal[i];
      for (int j = 0; j < i; j++) {
        subtractFromStart(row, factor[i][j] * inverseDiagonal[i], inverseFactor[j]);
      }
      inverseFactor[i] = row;
      variances[i] = inverseDiagonal[i] > 0 ? 0 : Double.POSITIVE_INFINITY;
      for (int j = 0; j <= i; j++) {
        variances[j] += row[j] * row[j];
      }
    }
    return variances;
  }

  /** The share of each coefficient that the data settle, and not its penalty. */
  public double[] freedoms() {
    double[] shares = variances();
    Arrays.setAll(shares, j -> inverseDiagonal[j] > 0 ? 1 - penalties[j] * shares[j] : 0);
    return shares;
  }

  /** The first entries of the solution x of L·x = right. */
  private double[] forward(double[] right, int entries) {
    double[] x = new double[entries];
    for (int i = 0; i < entries; i++) {
      if (inverseDiagonal[i] > 0) {
        x[i] = (right[i] - Vectors.dot(factor[i], x)) * inverseDiagonal[i];
      }
    }
    return x;
  }

  private static void subtractFromStart(double[] longer, double multiple, double[] values) {
    for (int j = 0; j < values.length; j++) {
      longer[j] -= multiple * values[j];
    }
  }
}

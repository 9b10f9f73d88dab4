package evovol.stats;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** X = QR, built a column at a time: Q's columns are orthogonal and R is unit upper triangular. */
public final class OrthogonalColumns {
  /** A column with less than this share of its squared length left is in the span already. */
  private static final double DEPENDENT = 1e-14;

  private final double[][] basis;

  /** The squared length of each column of Q, or zero for one that added nothing. */
  private final double[] squares;

  /** R, by columns. */
  private final double[][] loadings;

  private int size;

  OrthogonalColumns(int capacity) {
    basis = new double[capacity][];
    squares = new double[capacity];
    loadings = new double[capacity][];
  }

  /** The span of the finite columns among these, which are not changed. */
  public static OrthogonalColumns of(double[]... columns) {
    OrthogonalColumns span = new OrthogonalColumns(columns.length);
    for (double[] column : columns) {
      double squares = Vectors.squares(column);
      if (Double.isFinite(squares)) {
        span.add(column.clone(), DEPENDENT * squares);
      }
    }
    return span;
  }

  /** Takes over a column. False if its new part has a squared length of at most {@code floor}. */
  boolean add(double[] column, double floor) {
    loadings[size] = sweep(column);
    double fresh = Vectors.dot(column, column);
    basis[size] = column;
    squares[size] = fresh > floor ? fresh : 0;
    size++;
    return fresh > floor;
  }

  /** Removes the span of Q from a column, in place, and returns its loading on each of Q's. */
  public double[] sweep(double[] column) {
    double[] loading = new double[size];
    for (int j = 0; j < size; j++) {
      if (squares[j] > 0) {
        loading[j] = Vectors.dot(basis[j], column) / squares[j];
        Vectors.addTo(column, -loading[j], basis[j]);
      }
    }
    return loading;
  }

  /** R⁻¹v: from loadings on Q to coefficients on X. */
  double[] solve(double[] loading) {
    double[] solution = loading.clone();
    for (int j = size - 1; j > 0; j--) {
      for (int i = 0; i < j; i++) {
        solution[i] -= loadings[j][i] * solution[j];
      }
    }
    return solution;
  }

  /** The rows of (X'X)⁻¹X': coefficient i is the sum over t of influence[i][t]·y(t). */
  double[][] influence() {
    double[][] rows = new double[size][basis[0].length];
    for (int j = size - 1; j >= 0; j--) {
      if (squares[j] > 0) {
        for (int t = 0; t < rows[j].length; t++) {
          rows[j][t] += basis[j][t] / squares[j];
        }
        for (int i = 0; i < j; i++) {
          Vectors.addTo(rows[i], -loadings[j][i], rows[j]);
        }
      }
    }
    return rows;
  }

  /** The columns of Q that added something, each scaled to length 1. */
  public List<double[]> orthonormal() {
    List<double[]> columns = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      if (squares[j] > 0) {
        columns.add(MathArrays.scale(1 / Math.sqrt(squares[j]), basis[j]));
      }
    }
    return columns;
  }

  double squares(int column) {
    return squares[column];
  }
}

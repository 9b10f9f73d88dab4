package evovol.stats;

import java.util.ArrayList;
import java.util.List;

/** X = QR, built a column at a time: Q's columns are orthogonal and R is unit upper triangular. */
public final class OrthogonalColumns {
  private final double[][] basis;

  /** The squared length of each column of Q, or zero for one that added nothing. */
  private final double[] squares;

  /** R, by columns. */
  private final double[][] loadings;

  private int size;

  public OrthogonalColumns(int capacity) {
    basis = new double[capacity][];
    squares = new double[capacity];
    loadings = new double[capacity][];
  }

  /** Takes over a column. False if its new part has a squared length of at most {@code floor}. */
  public boolean add(double[] column, double floor) {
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
        double[] direction = basis[j];
        double share = Vectors.dot(direction, column) / squares[j];
        for (int t = 0; t < column.length; t++) {
          column[t] -= share * direction[t];
        }
        loading[j] = share;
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
          for (int t = 0; t < rows[j].length; t++) {
            rows[i][t] -= loadings[j][i] * rows[j][t];
          }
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
        double[] unit = new double[basis[j].length];
        Vectors.addTo(unit, 1 / Math.sqrt(squares[j]), basis[j]);
        columns.add(unit);
      }
    }
    return columns;
  }

  double squares(int column) {
    return squares[column];
  }
}

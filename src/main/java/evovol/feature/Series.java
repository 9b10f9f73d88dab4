package evovol.feature;

import java.util.Arrays;
import java.util.Objects;

/** One value for each known row. A row before the first is NaN; one after the last is an error. */
public final class Series {
  private final int size;
  private final double[] values;

  /** The first {@code size} of these values. The rest cannot be reached. */
  public Series(double[] values, int size) {
    this.values = values;
    this.size = size;
  }

  public int size() {
    return size;
  }

  public double get(int row) {
    if (row >= size) {
      throw new IndexOutOfBoundsException("row " + row + " is in the future of " + size + " rows");
    }
    return row < 0 ? Double.NaN : values[row];
  }

  public double last() {
    return back(0);
  }

  /** The value this many rows before the last. */
  public double back(int rows) {
    return get(size - 1 - rows);
  }

  /** The mean over the last so many rows. */
  public double mean(int rows) {
    double sum = 0;
    for (int row = size - rows; row < size; row++) {
      sum += get(row);
    }
    return sum / rows;
  }

  /** Writes so many known rows, from {@code first} on, to a place in an array. */
  public void copyTo(int first, int count, double[] into, int at) {
    System.arraycopy(values, Objects.checkFromIndexSize(first, count, size), into, at, count);
  }

  /** A copy of the rows from {@code first} to the last. */
  public double[] from(int first) {
    double[] copy = new double[size - first];
    int before = Math.max(0, -first);
    Arrays.fill(copy, 0, before, Double.NaN);
    System.arraycopy(values, first + before, copy, before, copy.length - before);
    return copy;
  }
}

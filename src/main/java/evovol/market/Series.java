package evovol.market;

import java.util.function.IntToDoubleFunction;

/** One value for each known row. A row before the first is NaN; one after the last is an error. */
public final class Series {
  private final int size;
  private final IntToDoubleFunction values;

  Series(int size, IntToDoubleFunction values) {
    this.size = size;
    this.values = values;
  }

  public int size() {
    return size;
  }

  public double get(int row) {
    if (row >= size) {
      throw new IndexOutOfBoundsException("row " + row + " is in the future of " + size + " rows");
    }
    return row < 0 ? Double.NaN : values.applyAsDouble(row);
  }

  public double last() {
    return back(0);
  }

  /** The value this many rows before the last. */
  public double back(int rows) {
    return get(size - 1 - rows);
  }

  /** The sum over the last so many rows. */
  public double sum(int rows) {
    double sum = 0;
    for (int row = size - rows; row < size; row++) {
      sum += get(row);
    }
    return sum;
  }

  /** The mean over the last so many rows. */
  public double mean(int rows) {
    return sum(rows) / rows;
  }

  /** A copy of the rows from {@code first} to the last. */
  public double[] from(int first) {
    double[] copy = new double[size - first];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = get(first + i);
    }
    return copy;
  }
}

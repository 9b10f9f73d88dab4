package evovol.measure.intraday;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Sorts a stream of records by time in bounded memory. It holds up to a million, and passes on the
 * older half when it is full. A record that belongs before one already passed on cannot be placed.
 */
final class TimeOrder {
  static final int CAPACITY = 1 << 20;

  /** Takes a record whose fields start at an index of an array. */
  interface Sink {
    void accept(long time, double[] fields, int at);
  }

  private final int capacity;
  private final int width;
  private final Sink sink;
  private long[] times = new long[1];
  private double[] fields;
  private int size;
  private boolean sorted = true;
  private long passed = Long.MIN_VALUE;

  TimeOrder(int capacity, int width, Sink sink) {
    this.capacity = capacity;
    this.width = width;
    this.sink = sink;
    fields = new double[width];
  }

  /** Takes a record, or says that it comes too late. Records of equal time keep their order. */
  boolean add(long time, double[] record) {
    if (size == capacity) {
      pass(capacity / 2);
    } else if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      fields = Arrays.copyOf(fields, 2 * size * width);
    }
    if (time < passed) {
      return false;
    }
    sorted &= size == 0 || time >= times[size - 1];
    times[size] = time;
    System.arraycopy(record, 0, fields, width * size++, width);
    return true;
  }

  /** Turns the last records round, so that those of equal time in a newest-first file are too. */
  void reverseLast(long count) {
    for (int i = (int) Math.max(0, size - count), j = size - 1; i < j; i++, j--) {
      swap(i, j);
      sorted = false;
    }
  }

  void finish() {
    pass(size);
  }

  private void pass(int count) {
    if (!sorted) {
      sort();
    }
    for (int i = 0; i < count; i++) {
      sink.accept(times[i], fields, i * width);
      passed = times[i];
    }
    size -= count;
    System.arraycopy(times, count, times, 0, size);
    System.arraycopy(fields, count * width, fields, 0, size * width);
  }

  /** Moves the records round each cycle of the permutation, so as to need no second copy. */
  private void sort() {
    int[] source =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingLong(i -> times[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int start = 0; start < size; start++) {
      int place = start;
      while (source[place] != start) {
        int next = source[place];
        swap(place, next);
        source[place] = place;
        place = next;
      }
      source[place] = place;
    }
    sorted = true;
  }

  private void swap(int i, int j) {
    long time = times[i];
    times[i] = times[j];
    times[j] = time;
    for (int k = 0; k < width; k++) {
      double field = fields[i * width + k];
      fields[i * width + k] = fields[j * width + k];
      fields[j * width + k] = field;
    }
  }
}

package evovol.measure.intraday;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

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

  private final int width;
  private final Sink sink;

  /** The slots of the records that are held, in their order, and then the free slots. */
  private final int[] slots;

  private long[] times = new long[1];
  private double[] fields;
  private int size;
  private boolean sorted = true;
  private long passed = Long.MIN_VALUE;

  TimeOrder(int capacity, int width, Sink sink) {
    this.width = width;
    this.sink = sink;
    slots = IntStream.range(0, capacity).toArray();
    fields = new double[width];
  }

  /** Takes a record, or says that it comes too late. Records of equal time keep their order. */
  boolean add(long time, double[] record) {
    if (size == slots.length) {
      pass(size / 2);
    } else if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      fields = Arrays.copyOf(fields, 2 * size * width);
    }
    if (time < passed) {
      return false;
    }
    sorted &= size == 0 || time >= times[slots[size - 1]];
    int slot = slots[size++];
    times[slot] = time;
    System.arraycopy(record, 0, fields, slot * width, width);
    return true;
  }

  /** Turns the last records round, so that those of equal time in a newest-first file are too. */
  void reverseLast(long count) {
    ArrayUtils.reverse(slots, (int) Math.max(0, size - count), size);
    sorted = false;
  }

  void finish() {
    pass(size);
  }

  private void pass(int count) {
    if (!sorted) {
      Integer[] held = ArrayUtils.toObject(Arrays.copyOf(slots, size));
      Arrays.sort(held, Comparator.comparingLong(slot -> times[slot]));
      System.arraycopy(ArrayUtils.toPrimitive(held), 0, slots, 0, size);
      sorted = true;
    }
    for (int i = 0; i < count; i++) {
      passed = times[slots[i]];
      sink.accept(passed, fields, slots[i] * width);
    }
    ArrayUtils.shift(slots, 0, size, -count);
    size -= count;
  }
}

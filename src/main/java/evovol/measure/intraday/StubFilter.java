package evovol.measure.intraday;

import evovol.stats.Medians;
import java.util.Arrays;

/**
 * Drops stub quotes from one session: those whose spread is over 50 times the day's median, which
 * is rule Q3 of Barndorff-Nielsen, Hansen, Lunde and Shephard (2009). Of a longer day, the median
 * is that of the 65,536 quotes that are held.
 */
final class StubFilter {
  private static final int CAPACITY = 1 << 16;
  private static final double MULTIPLE = 50;

  final SessionTape tape;
  private final SpikeFilter next;
  private long[] times = new long[0];
  private double[] mids = new double[0];
  private double[] spreads = new double[0];
  private int size;
  private int venue;

  /** What it keeps goes through a {@link SpikeFilter} to the tape. */
  StubFilter(SessionTape tape, boolean dropSpikes) {
    this.tape = tape;
    next = new SpikeFilter(tape, dropSpikes);
  }

  /** A trade or a bar, which has no spread, passes straight on. */
  void add(Tick tick) {
    if (Double.isNaN(tick.spread())) {
      next.add(tick);
      return;
    }
    if (size == CAPACITY) {
      pass(CAPACITY / 2);
    } else if (size == times.length) {
      int length = Math.max(16, 2 * size);
      times = Arrays.copyOf(times, length);
      mids = Arrays.copyOf(mids, length);
      spreads = Arrays.copyOf(spreads, length);
    }
    venue = tick.venue();
    times[size] = tick.time();
    mids[size] = tick.close();
    spreads[size++] = tick.spread();
  }

  void finish() {
    pass(size);
    next.finish();
  }

  /** Locked quotes are left out of the median, which might else be zero. */
  private double widestAllowed() {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = 0; i < size; i++) {
      least = spreads[i] > 0 ? Math.min(least, spreads[i]) : least;
      most = Math.max(most, spreads[i]);
    }
    if (most <= MULTIPLE * least) {
      return most;
    }
    return MULTIPLE
        * Medians.of(Arrays.stream(spreads, 0, size).filter(spread -> spread > 0).toArray());
  }

  private void pass(int count) {
    double widest = widestAllowed();
    for (int i = 0; i < count; i++) {
      if (spreads[i] <= widest) {
        next.add(Tick.midpoint(times[i], mids[i], spreads[i], venue));
      } else {
        tape.stubs++;
      }
    }
    size -= count;
    System.arraycopy(times, count, times, 0, size);
    System.arraycopy(mids, count, mids, 0, size);
    System.arraycopy(spreads, count, spreads, 0, size);
  }
}

package evovol.measure.intraday;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Drops lone price spikes from one session. A spike is over 1% from the price before it and over
 * ten times the upper quartile of the moves around it, and the next price is back within a quarter
 * of that distance. Where too few neighbours can tell, as at either end of the day, it takes 20%.
 */
final class SpikeFilter {
  private static final int REACH = 10;
  private static final int RING = 32;
  private static final int FEWEST_NEIGHBOURS = 4;
  private static final double LEAST_RATIO = 1.0101;
  private static final double LEAST_UNAIDED_RATIO = 1.2;
  private static final double MULTIPLE = 10;

  private final SessionTape tape;
  private final boolean active;
  private final Tick[] ring = new Tick[RING];
  private long received;

  SpikeFilter(SessionTape tape, boolean active) {
    this.tape = tape;
    this.active = active;
  }

  void add(Tick tick) {
    ring[(int) (received++ % RING)] = tick;
    if (received > REACH) {
      judge(received - 1 - REACH);
    }
  }

  /** Judges the last records, with no look at the next day. */
  void finish() {
    for (long i = Math.max(0, received - REACH); i < received; i++) {
      judge(i);
    }
  }

  private void judge(long i) {
    if (active && received > 2 && isSpike(i)) {
      tape.spikes++;
    } else {
      tape.add(at(i));
    }
  }

  private boolean isSpike(long i) {
    // At an end of the day, the next two records inward stand in for the two sides.
    boolean first = tape.records == 0;
    boolean last = i + 1 == received;
    if (first && i + 2 >= received) {
      return false;
    }
    double before = first ? at(i + 2).close() : tape.close;
    double ratio = ratio(at(i).close(), before);
    if (ratio < LEAST_RATIO) {
      return false;
    }
    double after = last ? at(i - 2).close() : at(i + 1).open();
    double jump = StrictMath.log(ratio);
    double[] moves =
        IntStream.rangeClosed(1 - REACH, REACH)
            .filter(k -> k != 0 && k != 1 && i + k >= 1 && i + k < received)
            .mapToDouble(k -> StrictMath.log(ratio(at(i + k).close(), at(i + k - 1).close())))
            .toArray();
    Arrays.sort(moves);
    boolean unaided = first || last || moves.length < FEWEST_NEIGHBOURS;
    return StrictMath.log(ratio(after, before)) < jump / 4
        && (!unaided || ratio > LEAST_UNAIDED_RATIO)
        && (moves.length == 0 || jump > MULTIPLE * moves[(moves.length - 1) * 3 / 4]);
  }

  private Tick at(long i) {
    return ring[(int) (i % RING)];
  }

  private static double ratio(double a, double b) {
    return a > b ? a / b : b / a;
  }
}

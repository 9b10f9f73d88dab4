package evovol.measure;

import evovol.table.Stamp;
import java.util.Arrays;

/** One session's records, boiled down as they arrive in time order to its marks and its totals. */
final class Tape {
  static final long HOUR = 3600 * Stamp.SECOND;

  final Grid grid;
  double open;
  double high = Double.NEGATIVE_INFINITY;
  double low = Double.POSITIVE_INFINITY;
  double close;
  double volume;
  double trades;
  double spreads;
  double widestSpread;
  long records;

  /** The last price in the interval that ends at each mark, or NaN if it had no record. */
  private final double[] marks;

  private long first;
  private long last;
  private boolean bars;

  Tape(Grid grid) {
    this.grid = grid;
    marks = new double[grid.intervals() + 1];
    Arrays.fill(marks, Double.NaN);
  }

  void add(Tick tick) {
    // Prints from one exchange in the same instant are one order, filled in pieces. A stamp in
    // whole seconds is too coarse to show that.
    boolean piece =
        tick.venue() != Tick.NO_VENUE && tick.time() == last && last % Stamp.SECOND != 0;
    if (records++ == 0) {
      first = tick.start();
      open = tick.open();
      bars = tick.start() < tick.time();
    }
    last = tick.time();
    close = tick.close();
    marks[grid.markAt(last)] = close;
    high = Math.max(high, tick.high());
    low = Math.min(low, tick.low());
    volume += tick.volume();
    trades += piece ? 0 : tick.trades();
    spreads += tick.spread();
    widestSpread = Math.max(widestSpread, tick.spread());
  }

  /** The log return over each interval of the grid, from this price if mark 0 has none. */
  double[] returns(double opening) {
    double[] returns = new double[marks.length - 1];
    double price = start(opening);
    for (int j = 0; j < returns.length; j++) {
      if (!Double.isNaN(marks[j + 1])) {
        returns[j] = StrictMath.log(marks[j + 1] / price);
        price = marks[j + 1];
      }
    }
    return returns;
  }

  /** The price at mark 0. */
  double start(double opening) {
    return Double.isNaN(marks[0]) ? opening : marks[0];
  }

  /** The volume, or where there is none, the number of records. */
  double business() {
    return volume > 0 ? volume : (double) records;
  }

  /** The number of intervals that have a record. */
  long covered() {
    return Arrays.stream(marks, 1, marks.length).filter(price -> !Double.isNaN(price)).count();
  }

  /** The index of the first return, were the day to start with its first record. */
  int firstActive() {
    return silent(grid.elapsed(first)) ? (int) (grid.elapsed(first) / grid.interval()) : 0;
  }

  /** The number of intervals up to the close, which on a half day is the last record's mark. */
  int endOfTrading() {
    return closedEarly() ? grid.markAt(last) : grid.intervals();
  }

  boolean closedEarly() {
    return silent(grid.elapsed(grid.close()) - grid.elapsed(last));
  }

  /** Whether a stretch with no record is long enough to mean that the market was shut. */
  private boolean silent(long length) {
    return length > Math.max(Math.max(HOUR, grid.interval()), grid.elapsed(grid.close()) / 10);
  }

  /** The mean seconds between trades, not counting breaks. */
  double duration() {
    double gaps = bars ? trades : trades - 1;
    double length = (double) (grid.elapsed(last) - grid.elapsed(first));
    return gaps > 0 ? length / Stamp.SECOND / gaps : Double.NaN;
  }
}

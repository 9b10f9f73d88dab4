package evovol.measure.intraday;

import evovol.measure.records.SessionGrid;
import evovol.table.Stamp;
import java.util.Arrays;

/** One session's records, boiled down as they arrive in time order to its marks and its totals. */
public final class SessionTape {
  public final SessionGrid grid;
  double open;
  double high = Double.NEGATIVE_INFINITY;
  double low = Double.POSITIVE_INFINITY;
  double close;
  double volume;
  double trades;
  double spreads;
  double widestSpread;
  long records;

  /** The records that the filters dropped on their way here. */
  long stubs;

  long spikes;

  /** The contract in which the session closed, and in whose prices all of it is stated. */
  int contract;

  /** The contract's own last price in the session before, or NaN. */
  double previousClose = Double.NaN;

  private final SecondPrices seconds = new SecondPrices();

  /** The last price in the interval that ends at each mark, or NaN if it had no record. */
  private final double[] marks;

  private long first;
  private long last;
  private boolean bars;

  SessionTape(SessionGrid grid, int contract) {
    this.grid = grid;
    this.contract = contract;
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
    seconds.add(grid.elapsed(last), close);
    high = Math.max(high, tick.high());
    low = Math.min(low, tick.low());
    volume += tick.volume();
    trades += piece ? 0 : tick.trades();
    spreads += tick.spread();
    widestSpread = Math.max(widestSpread, tick.spread());
  }

  /** Its records, with those that the filters dropped. */
  long offered() {
    return records + stubs + spikes;
  }

  long first() {
    return first;
  }

  public long last() {
    return last;
  }

  /** Whether this began only once the other had ended. */
  boolean follows(SessionTape other) {
    return bars ? first >= other.last : first > other.last;
  }

  /**
   * Adds the records of the next contract. The prices so far are scaled to meet its first, so no
   * return spans the two.
   */
  void chain(SessionTape next) {
    double factor = next.open / close;
    Arrays.setAll(marks, j -> Double.isNaN(next.marks[j]) ? factor * marks[j] : next.marks[j]);
    seconds.chain(factor, next.seconds);
    previousClose *= factor;
    open *= factor;
    high = Math.max(factor * high, next.high);
    low = Math.min(factor * low, next.low);
    close = next.close;
    contract = next.contract;
    last = next.last;
    volume += next.volume;
    trades += next.trades;
    spreads += next.spreads;
    widestSpread = Math.max(widestSpread, next.widestSpread);
    records += next.records;
  }

  /** The realised kernel from this opening price. Bars are too few to spare a price at each end. */
  double kernel(double opening) {
    return seconds.kernel(opening).variance(!bars);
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
  double activity() {
    return volume > 0 ? volume : (double) records;
  }

  /** The number of intervals that have a record. */
  long covered() {
    return Arrays.stream(marks, 1, marks.length).filter(price -> !Double.isNaN(price)).count();
  }

  /** The index of the first return, were the day to start with its first record. */
  int firstActive() {
    return openedLate() ? (int) (grid.elapsed(first) / grid.interval()) : 0;
  }

  /** The number of intervals up to the close, which on a half day is the last record's mark. */
  int endOfTrading() {
    return closedEarly() ? grid.markAt(last) : grid.intervals();
  }

  boolean openedLate() {
    return silent(grid.elapsed(first));
  }

  boolean closedEarly() {
    return silent(beforeClose());
  }

  /** The trading time from the last record to the close. */
  long beforeClose() {
    return grid.elapsed(grid.close()) - grid.elapsed(last);
  }

  /** The trading time from the first record to the last. */
  long length() {
    return grid.elapsed(last) - grid.elapsed(first);
  }

  /** Whether a stretch with no record is long enough to mean that the market was shut. */
  private boolean silent(long length) {
    return length
        > Math.max(Math.max(Stamp.HOUR, grid.interval()), grid.elapsed(grid.close()) / 10);
  }

  /** The mean seconds between trades, not counting breaks. */
  double duration() {
    double gaps = bars ? trades : trades - 1;
    return gaps > 0 ? (double) length() / Stamp.SECOND / gaps : Double.NaN;
  }
}

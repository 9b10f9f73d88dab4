package evovol.measure.intraday;

/**
 * A trade, a quote's midpoint or a bar. What the record does not say is NaN.
 *
 * @param start when it began: for all but a bar, the same as {@code time}
 * @param time when it was complete, in nanoseconds since 1970
 * @param venue a number for its exchange, or {@link #NO_VENUE}
 */
public record Tick(
    long start,
    long time,
    double open,
    double high,
    double low,
    double close,
    double volume,
    double trades,
    double spread,
    int venue) {

  public static final int NO_VENUE = 0;

  public static Tick trade(long time, double price, double size, int venue) {
    return new Tick(time, time, price, price, price, price, size, 1, Double.NaN, venue);
  }

  public static Tick quote(long time, double bid, double ask, int venue) {
    return midpoint(time, (bid + ask) / 2, ask - bid, venue);
  }

  static Tick midpoint(long time, double mid, double spread, int venue) {
    return new Tick(time, time, mid, mid, mid, mid, Double.NaN, Double.NaN, spread, venue);
  }
}

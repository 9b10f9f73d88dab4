package evovol.market;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * Trading days and announced events: the only things that may be read ahead. It is never inferred
 * from later rows. Models see it as columns that describe, on each row, the days to be forecast.
 *
 * @param nextSession the first trading day after a day, both as epoch days
 * @param events by name
 */
public record Schedule(LongUnaryOperator nextSession, Map<String, Events> events) {
  /** The column of calendar days from the session before the target day to the target day. */
  public static final String DAYS_AHEAD = "days_ahead";

  /** The start of the name of each event's column. */
  public static final String EVENT = "event_";

  /**
   * The announcements of one kind that concern one market, as rising epoch days.
   *
   * @param traded the first day on which each can move prices: the next, if it comes after the
   *     close
   * @param eves the day of each that comes after the close; empty if no market has any
   */
  public record Events(long[] traded, Optional<long[]> eves) {}

  /** The columns for a market's rows. An event is missing, not absent, before its first date. */
  public Map<String, double[]> columns(long[] days, Target target) {
    int span = target.mean() ? target.horizon() : 1;
    long[] before = Arrays.stream(days).map(day -> after(day, target.horizon() - span)).toArray();
    long[] last = Arrays.stream(before).map(day -> after(day, span)).toArray();
    Map<String, double[]> columns = new TreeMap<>();
    columns.put(
        DAYS_AHEAD,
        IntStream.range(0, days.length)
            .mapToDouble(row -> (double) (last[row] - before[row]) / span)
            .toArray());
    events.forEach(
        (name, own) -> {
          long first = own.traded().length == 0 ? Long.MAX_VALUE : own.traded()[0];
          columns.put(EVENT + name, shares(own.traded(), first, before, span));
          own.eves()
              .ifPresent(
                  eves ->
                      columns.put(
                          EVENT + name + "_eve",
                          shares(
                              eves,
                              eves.length == 0 ? first : Math.min(first, eves[0]),
                              before,
                              span)));
        });
    return columns;
  }

  /** For each start, the share of the next sessions that have an event since the session before. */
  private double[] shares(long[] dates, long knownFrom, long[] starts, int sessions) {
    double[] shares = new double[starts.length];
    for (int row = 0; row < starts.length; row++) {
      long day = starts[row];
      int count = 0;
      for (int i = 0; i < sessions; i++) {
        long next = nextSession.applyAsLong(day);
        count += Market.daysBefore(dates, next + 1) > Market.daysBefore(dates, day + 1) ? 1 : 0;
        day = next;
      }
      shares[row] = day < knownFrom ? Double.NaN : (double) count / sessions;
    }
    return shares;
  }

  private long after(long day, int sessions) {
    long session = day;
    for (int i = 0; i < sessions; i++) {
      session = nextSession.applyAsLong(session);
    }
    return session;
  }
}

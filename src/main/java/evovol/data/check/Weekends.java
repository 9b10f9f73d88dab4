package evovol.data.check;

import evovol.market.Role;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.stream.IntStream;

/** Leaves out the weekend rows of a market that is closed then, and was filled to every day. */
final class Weekends {
  /** The most of its weekdays on which any exchange is closed. */
  private static final double HOLIDAY_SHARE = 0.08;

  private final MarketRows rows;
  private final double[] close;
  private final double[] lastClose;
  private final double[] returns;
  private final double[] high;
  private final double[] low;
  private final double[] rv;

  Weekends(MarketRows rows) {
    this.rows = rows;
    close = rows.column(Role.CLOSE);
    lastClose = Numbers.previous(close);
    returns = rows.column(Role.RETURN);
    high = rows.column(Role.HIGH);
    low = rows.column(Role.LOW);
    rv = rows.column(Role.RV);
  }

  void leaveOut(CheckLog log) {
    boolean[] filled = filled();
    int[] closed = IntStream.range(0, filled.length).filter(t -> filled[t]).toArray();
    if (closed.length == 0) {
      return;
    }
    Role shown = rows.has(Role.RETURN) ? Role.RETURN : rows.has(Role.CLOSE) ? Role.CLOSE : Role.RV;
    String finding =
        "nothing moves on %s row%s of weekends and holidays from here on: the market was closed."
            .formatted(closed.length, closed.length == 1 ? "" : "s");
    double value = rows.column(shown)[closed[0]];
    if (log.repair(Check.WEEKEND, rows.label(closed[0]), rows.heading(shown), value, finding)) {
      rows.keep(IntStream.range(0, filled.length).filter(t -> !filled[t]).toArray());
    }
  }

  /**
   * A weekend row was filled in if nothing moved on it, nor on most earlier rows of its day of the
   * week. If no date has been skipped either, holidays were filled in too: they are the idle
   * weekdays, provided that those are as rare as holidays.
   */
  private boolean[] filled() {
    int[] idleLessActive = new int[1 + DayOfWeek.SUNDAY.getValue()];
    boolean[] filled = new boolean[rows.size()];
    int weekdays = 0;
    int idleWeekdays = 0;
    for (int t = 0; t < rows.size() && rows.dated(); t++) {
      if (!comparable(t)) {
        continue;
      }
      DayOfWeek day = LocalDate.ofEpochDay(rows.days()[t]).getDayOfWeek();
      boolean idle = idle(t);
      idleLessActive[day.getValue()] += idle ? 1 : -1;
      // Where the week starts on Sunday, Friday is closed.
      boolean fridayOff =
          day == DayOfWeek.FRIDAY && idleLessActive[DayOfWeek.SUNDAY.getValue()] < 0;
      if (day.compareTo(DayOfWeek.FRIDAY) > 0 || fridayOff) {
        filled[t] = idle && idleLessActive[day.getValue()] > 0 && 2 * idleWeekdays <= weekdays;
      } else {
        weekdays++;
        idleWeekdays += idle ? 1 : 0;
        filled[t] =
            idle
                && idleLessActive[DayOfWeek.SATURDAY.getValue()] > 0
                && rows.days()[t] - rows.days()[0] == t
                && idleWeekdays <= 2 + HOLIDAY_SHARE * weekdays;
      }
    }
    return filled;
  }

  private boolean comparable(int t) {
    return !Double.isNaN(returns[t])
        || !Double.isNaN(close[t] + lastClose[t])
        || (t > 0 && !Double.isNaN(rv[t] + rv[t - 1]));
  }

  /** Each value is a zero, a gap or a copy of the one before. */
  private boolean idle(int t) {
    boolean priceStill = !(Math.abs(close[t] - lastClose[t]) > 0);
    boolean noReturn = !(Math.abs(returns[t]) > 0) || copied(returns, t);
    boolean noRange = !(high[t] > low[t]) || (copied(high, t) && copied(low, t));
    return priceStill && noReturn && noRange && (Double.isNaN(rv[t]) || copied(rv, t));
  }

  private static boolean copied(double[] values, int t) {
    return t > 0 && values[t] == values[t - 1];
  }
}

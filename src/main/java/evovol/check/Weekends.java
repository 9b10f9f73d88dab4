package evovol.check;

import evovol.market.Role;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.stream.IntStream;

/** Leaves out the weekend rows of a market that is closed then, and was filled to every day. */
final class Weekends {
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

  /**
   * A row goes if nothing moved on it, nor on most earlier rows of that day of the week, while the
   * midweek moves.
   */
  void leaveOut(CheckLog log) {
    int[] idleLessActive = new int[DayOfWeek.values().length];
    boolean[] filled = new boolean[rows.size()];
    int midweek = 0;
    int first = -1;
    int count = 0;
    for (int t = 0; t < rows.size() && rows.dated(); t++) {
      DayOfWeek day = LocalDate.ofEpochDay(rows.days()[t]).getDayOfWeek();
      if (!comparable(t)) {
        continue;
      }
      if (day.compareTo(DayOfWeek.FRIDAY) < 0) {
        midweek += idle(t) ? 1 : -1;
        continue;
      }
      idleLessActive[day.ordinal()] += idle(t) ? 1 : -1;
      // Where the week starts on Sunday, Friday is closed.
      boolean weekend = day != DayOfWeek.FRIDAY || idleLessActive[DayOfWeek.SUNDAY.ordinal()] < 0;
      filled[t] = weekend && midweek <= 0 && idle(t) && idleLessActive[day.ordinal()] > 0;
      first = filled[t] && first < 0 ? t : first;
      count += filled[t] ? 1 : 0;
    }
    if (count == 0) {
      return;
    }
    Role shown = rows.has(Role.RETURN) ? Role.RETURN : rows.has(Role.CLOSE) ? Role.CLOSE : Role.RV;
    String finding =
        "nothing moves on %s weekend row%s from here on: the market was closed."
            .formatted(count, count == 1 ? "" : "s");
    double value = rows.column(shown)[first];
    if (log.repair(Check.WEEKEND, rows.label(first), rows.heading(shown), value, finding)) {
      rows.keep(IntStream.range(0, filled.length).filter(t -> !filled[t]).toArray());
    }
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

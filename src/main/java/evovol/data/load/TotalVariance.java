package evovol.data.load;

import evovol.data.check.MarketRows;
import evovol.feature.Gaps;
import evovol.market.Opening;
import evovol.market.Role;

/** The variance from one close to the next, night included, from a row and those before it. */
public final class TotalVariance {
  /** The name of the column. */
  public static final String COLUMN = "total";

  /** The weight that a day keeps, one day later, in the night's share of the variance. */
  private static final double MEMORY = 0.998;

  private static final double LN_4 = StrictMath.log(4);

  private final MarketRows rows;
  private final double[] open;
  private final double[] high;
  private final double[] low;
  private final double[] close;
  private final double unit;

  /** Takes a market with its returns. The unit is 100 if it is in percent, else 1. */
  TotalVariance(MarketRows rows, double unit) {
    this.rows = rows;
    this.unit = unit;
    open = rows.column(Role.OPEN);
    high = rows.column(Role.HIGH);
    low = rows.column(Role.LOW);
    close = rows.column(Role.CLOSE);
  }

  /** The flag says whether rv was measured, and is no stand-in made from the prices. */
  double[] values(boolean realised) {
    double[] returns = rows.column(Role.RETURN);
    double[] given = rows.column(Role.RV);
    double[] total = new double[rows.size()];
    double squaredReturns = 0;
    double variances = 0;
    for (int t = 0; t < total.length; t++) {
      double squaredReturn = returns[t] * returns[t];
      double rv = realised ? given[t] : Double.NaN;
      if (!Double.isNaN(rv + squaredReturn)) {
        squaredReturns = MEMORY * squaredReturns + squaredReturn;
        variances = MEMORY * variances + rv;
      }
      // Some vendors copy the close before into the open, which then hides the night.
      boolean stale = Opening.repeatsClose(open, close, t) && Opening.amongStale(open, close, t);
      double night = stale ? Double.NaN : squaredLog(open[t], Gaps.filled(close, t - 1));
      double nightShare = squaredReturns > variances ? 1 - variances / squaredReturns : 0;
      double measured = firstKnown(rv + night, rv + nightShare * squaredReturn);
      total[t] =
          Double.isNaN(measured)
              ? firstKnown(garmanKlass(t) + night, trueRange(t), squaredReturn, rv, garmanKlass(t))
              : measured;
    }
    return total;
  }

  /** Garman and Klass (1980), from the open to the close. NaN unless the bar is whole. */
  private double garmanKlass(int t) {
    double top = Math.max(high[t], Math.max(open[t], close[t]));
    double bottom = Math.min(low[t], Math.min(open[t], close[t]));
    return squaredLog(top, bottom) / 2 - (LN_4 - 1) * squaredLog(close[t], open[t]);
  }

  /** Parkinson (1980) on the range that takes in the close before. NaN if the day has no range. */
  private double trueRange(int t) {
    double last = Gaps.filled(close, t - 1);
    return high[t] > low[t]
        ? squaredLog(Math.max(high[t], last), Math.min(low[t], last)) / (2 * LN_4)
        : Double.NaN;
  }

  private double squaredLog(double price, double base) {
    double change = unit * StrictMath.log(price / base);
    return change * change;
  }

  private static double firstKnown(double... estimates) {
    for (double estimate : estimates) {
      if (!Double.isNaN(estimate)) {
        return estimate;
      }
    }
    return Double.NaN;
  }
}

package evovol.data.load;

import evovol.feature.Gaps;
import evovol.market.Opening;
import evovol.market.Role;
import java.util.EnumMap;
import java.util.Map;

/** The variance from one close to the next, night included, from a row and those before it. */
public final class TotalVariance {
  /** The name of the column. */
  public static final String COLUMN = "total";

  /** The weight that a day keeps, one day later, in the night's share of the variance. */
  private static final double MEMORY = 0.998;

  private static final double LN_4 = StrictMath.log(4);

  private final Map<Role, double[]> columns = new EnumMap<>(Role.class);
  private final double unit;
  private final boolean realised;

  /**
   * Takes the columns with their returns.
   *
   * @param unit 100 for a market in percent, else 1
   * @param realised whether rv was measured, and is no stand-in made from the prices
   */
  TotalVariance(Map<String, double[]> columns, double unit, boolean realised) {
    columns.forEach(
        (name, values) -> Role.named(name).ifPresent(role -> this.columns.put(role, values)));
    this.unit = unit;
    this.realised = realised;
  }

  double[] values(int rows) {
    double[] total = new double[rows];
    double squaredReturns = 0;
    double variances = 0;
    for (int t = 0; t < rows; t++) {
      double squaredReturn = at(Role.RETURN, t) * at(Role.RETURN, t);
      double rv = realised ? at(Role.RV, t) : Double.NaN;
      if (!Double.isNaN(rv + squaredReturn)) {
        squaredReturns = MEMORY * squaredReturns + squaredReturn;
        variances = MEMORY * variances + rv;
      }
      double night = staleOpen(t) ? Double.NaN : squaredLog(at(Role.OPEN, t), lastClose(t));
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
    double open = at(Role.OPEN, t);
    double close = at(Role.CLOSE, t);
    double high = Math.max(at(Role.HIGH, t), Math.max(open, close));
    double low = Math.min(at(Role.LOW, t), Math.min(open, close));
    return squaredLog(high, low) / 2 - (LN_4 - 1) * squaredLog(close, open);
  }

  /** Parkinson (1980) on the range that takes in the close before. NaN if the day has no range. */
  private double trueRange(int t) {
    double high = at(Role.HIGH, t);
    double low = at(Role.LOW, t);
    return high > low
        ? squaredLog(Math.max(high, lastClose(t)), Math.min(low, lastClose(t))) / (2 * LN_4)
        : Double.NaN;
  }

  /** Some vendors copy the close before into the open, which then hides the night. */
  private boolean staleOpen(int t) {
    double[] open = columns.get(Role.OPEN);
    double[] close = columns.get(Role.CLOSE);
    return open != null
        && close != null
        && Opening.repeatsClose(open, close, t)
        && Opening.amongStale(open, close, t);
  }

  private double lastClose(int t) {
    double[] close = columns.get(Role.CLOSE);
    return close == null ? Double.NaN : Gaps.filled(close, t - 1);
  }

  private double at(Role role, int t) {
    double[] values = columns.get(role);
    return values == null ? Double.NaN : values[t];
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

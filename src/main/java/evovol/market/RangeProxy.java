package evovol.market;

import java.util.Arrays;

/** Geng and Zhang's proxy of a day's variance, from its high and low. */
public final class RangeProxy {
  /** The column of ln²(high/low). */
  public static final String COLUMN = "range";

  private RangeProxy() {}

  /** The market with its range scaled by the factor of the first fit's window. */
  public static Market calibrate(Market market, History window) {
    double k = factor(window);
    return market.with(
        COLUMN, Arrays.stream(market.history().unfilled(COLUMN).from(0)).map(x -> k * x).toArray());
  }

  /** k = Σr² / Σln²(high/low), over a window. */
  public static double factor(History window) {
    double[] ranges = window.unfilled(COLUMN).from(window.firstTarget());
    double[] returns = window.unfilled(Role.RETURN.key()).from(window.firstTarget());
    double squaredReturns = 0;
    double squaredRanges = 0;
    for (int i = 0; i < ranges.length; i++) {
      if (!Double.isNaN(ranges[i] + returns[i])) {
        squaredReturns += returns[i] * returns[i];
        squaredRanges += ranges[i];
      }
    }
    return squaredReturns / squaredRanges;
  }
}

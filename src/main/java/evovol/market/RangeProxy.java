package evovol.market;

import evovol.stats.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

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
    int[] days = Vectors.finiteRows(ranges, returns);
    return StatUtils.sumSq(Vectors.pick(returns, days)) / StatUtils.sum(Vectors.pick(ranges, days));
  }
}

package evovol.check;

import static evovol.check.Numbers.exact;

import evovol.market.Role;
import java.util.Optional;

/**
 * Undoes the splits that an adjusted close shows. Prices from the split on are brought to the old
 * shares, so no earlier row changes. The adjusted close's level depends on later dividends and
 * splits, so only its change from one row to the next is used.
 */
final class Splits {
  /** A smaller step between the two closes is a dividend, unless it is exactly a stock dividend. */
  private static final double SMALLEST = 1.15;

  private static final double[] STOCK_DIVIDENDS = {21.0 / 20, 11.0 / 10, 9.0 / 8};

  private Splits() {}

  /**
   * Adjusts the prices, and returns what those of each row were multiplied by.
   *
   * @param adjusted the name of the column of adjusted closes
   */
  static double[] undo(MarketRows rows, String adjusted, CheckLog log) {
    double[] close = rows.column(Role.CLOSE);
    double[] reference = rows.column(adjusted);
    double[] scale = new double[rows.size()];
    double factor = 1;
    int last = -1;
    for (int t = 0; t < scale.length; t++) {
      if (!Double.isNaN(close[t] + reference[t])) {
        double moved = last < 0 ? 1 : close[t] / close[last];
        double earned = last < 0 ? 1 : reference[t] / reference[last];
        double ratio = earned / moved;
        // If it is the adjusted close that leapt, the fault is there and harms nothing.
        if (isSplit(size(ratio)) && size(moved) > size(earned)) {
          Optional<SplitRatio> usual = SplitRatio.near(ratio, 0.002);
          String finding =
              "%s goes from %s to %s, but %s shows %s."
                  .formatted(
                      rows.heading(Role.CLOSE),
                      exact(close[last]),
                      exact(close[t]),
                      rows.heading(adjusted),
                      usual
                          .map(SplitRatio::text)
                          .orElse("a split or a distribution of ratio " + Numbers.rough(ratio)));
          if (log.repair(Check.SPLIT, rows.label(t), rows.heading(Role.CLOSE), close[t], finding)) {
            factor *= usual.map(SplitRatio::value).orElse(ratio);
          }
        }
        last = t;
      }
      scale[t] = factor;
    }
    for (Role role : MarketRows.PRICES) {
      double[] prices = rows.column(role);
      for (int t = 0; t < scale.length; t++) {
        prices[t] *= scale[t];
      }
    }
    return scale;
  }

  private static boolean isSplit(double size) {
    for (double dividend : STOCK_DIVIDENDS) {
      if (Math.abs(size / dividend - 1) < 1e-4) {
        return true;
      }
    }
    return size >= SMALLEST;
  }

  private static double size(double ratio) {
    return Math.max(ratio, 1 / ratio);
  }
}

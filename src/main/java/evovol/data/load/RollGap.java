package evovol.data.load;

import evovol.data.check.MarketRows;
import evovol.market.Quantity;
import evovol.market.Role;
import java.util.List;

/**
 * Takes the gaps between futures contracts, which {@code measure} writes as roll_gap, out of the
 * prices. Those from each roll on are scaled to the first contract's level, so no earlier row
 * changes, and no night spans two contracts.
 */
final class RollGap {
  private RollGap() {}

  static void remove(JoinedTables tables, MarketRows rows) {
    tables
        .find("roll_gap")
        .map(found -> tables.values(found, Quantity.OTHER))
        .ifPresent(
            gaps -> {
              for (Role role : List.of(Role.OPEN, Role.HIGH, Role.LOW, Role.CLOSE)) {
                if (rows.has(role)) {
                  scale(rows.column(role), gaps);
                }
              }
            });
  }

  private static void scale(double[] prices, double[] gaps) {
    double sum = 0;
    for (int t = 0; t < prices.length; t++) {
      sum += Double.isNaN(gaps[t]) ? 0 : gaps[t];
      prices[t] *= StrictMath.exp(-sum);
    }
  }
}

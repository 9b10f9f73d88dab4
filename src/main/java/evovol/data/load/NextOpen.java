package evovol.data.load;

import evovol.data.check.MarketRows;
import evovol.market.Role;
import java.util.Optional;

/**
 * The open of a last row that has no close yet.
 *
 * @param ratio of that open to the close before it
 */
public record NextOpen(long day, double ratio) {
  /** From the columns as they were read, before any row is left out. */
  static Optional<NextOpen> in(MarketRows rows) {
    double[] close = rows.column(Role.CLOSE);
    int last = rows.size() - 1;
    double ratio = last < 1 ? Double.NaN : rows.column(Role.OPEN)[last] / close[last - 1];
    return ratio > 0 && Double.isNaN(close[last])
        ? Optional.of(new NextOpen(rows.days()[last], ratio))
        : Optional.empty();
  }
}

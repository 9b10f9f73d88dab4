package evovol.data.load;

import evovol.market.Market;
import evovol.market.Role;
import java.util.Map;
import java.util.Optional;

/**
 * The open of a last row that has no close yet.
 *
 * @param ratio of that open to the close before it
 */
public record NextOpen(long day, double ratio) {
  /** Whether its row was left out of the market, and comes after all that were kept. */
  boolean follows(Market market) {
    return market.rowsBefore(day) == market.size();
  }

  /** From the columns as they were read, before any row is left out. */
  static Optional<NextOpen> in(long[] days, Map<String, double[]> columns) {
    double[] open = columns.get(Role.OPEN.key());
    double[] close = columns.get(Role.CLOSE.key());
    int last = days.length - 1;
    if (open == null || close == null || last < 1 || !Double.isNaN(close[last])) {
      return Optional.empty();
    }
    return Optional.of(new NextOpen(days[last], open[last] / close[last - 1]))
        .filter(next -> next.ratio() > 0);
  }
}

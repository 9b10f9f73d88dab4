package evovol.data.load;

import evovol.market.Market;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.market.Target;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Tells a series that has stopped from one that is only waiting. Holidays, weekends and weekly
 * figures make waits that recur. So a series is stale once it has missed more of the last days than
 * it did twice in the year before.
 */
final class Staleness {
  /** The days that are looked back over. */
  static final int YEAR = 260;

  /** The columns without which there is no forecast or no VaR. They are the market, not inputs. */
  private static final List<String> OWN =
      List.of(
          Role.RETURN.key(),
          Role.CLOSE.key(),
          Role.OPEN.key(),
          TotalVariance.COLUMN,
          RangeProxy.COLUMN);

  private Staleness() {}

  /** Those of some columns that have stopped before the market's last row, and the row of each. */
  static SortedMap<String, Integer> ofInputs(Market market, Target target, Set<String> columns) {
    SortedMap<String, Integer> stale = new TreeMap<>();
    for (String column : columns) {
      double[] values = market.data().columns().get(column);
      if (values != null && !OWN.contains(column) && !column.equals(target.column())) {
        // An implied volatility never stands still, unless someone has filled it forward.
        boolean moves = column.equals(Role.IV.key());
        IntPredicate fresh =
            row ->
                !Double.isNaN(values[row]) && !(moves && row > 0 && values[row] == values[row - 1]);
        int last = lastBefore(values.length, fresh);
        if (last >= 0 && stopped(values.length, last, fresh)) {
          stale.put(column, last);
        }
      }
    }
    return stale;
  }

  /** Whether a market has stopped while others went on. Each is given by its last days. */
  static boolean ofMarket(long[] own, Collection<long[]> all) {
    long end = own[own.length - 1];
    if (all.stream().allMatch(days -> days[days.length - 1] <= end)) {
      return false;
    }
    long[] days = all.stream().flatMapToLong(Arrays::stream).sorted().distinct().toArray();
    return stopped(
        days.length, Market.daysBefore(days, end), day -> Arrays.binarySearch(own, days[day]) >= 0);
  }

  private static boolean stopped(int days, int last, IntPredicate fresh) {
    int missed = days - 1 - last;
    int asLong = 0;
    for (int day = last; day > last - YEAR && day > 0; ) {
      int before = lastBefore(day, fresh);
      asLong += before >= 0 && day - before > missed ? 1 : 0;
      day = before;
    }
    return missed > 0 && asLong < 2;
  }

  /** The last fresh day before one, or −1. */
  private static int lastBefore(int end, IntPredicate fresh) {
    int day = end - 1;
    while (day >= 0 && !fresh.test(day)) {
      day--;
    }
    return day;
  }
}

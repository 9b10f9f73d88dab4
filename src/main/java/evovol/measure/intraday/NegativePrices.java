package evovol.measure.intraday;

import evovol.error.BadInputException;
import evovol.measure.records.MeasureOptions;
import evovol.table.RowStream;
import evovol.table.Stamp;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Tells a market that trades below zero, which has no log returns, from a bad print or a code such
 * as −1: its price is negative twice running, and moves. That is refused, but only in a session and
 * a contract that is measured.
 */
final class NegativePrices {
  private final MeasureOptions options;

  /** The price of each contract whose latest record is negative. */
  private final Map<Integer, Double> latest = new HashMap<>();

  /** For each contract, the first fault of each minute. */
  private final Map<Integer, NavigableMap<Long, String>> faults = new TreeMap<>();

  NegativePrices(MeasureOptions options) {
    this.options = options;
  }

  /** Notes a record within the session's hours whose lowest price is this negative one. */
  void negative(int contract, double price, long instant, RowStream rows) {
    Double before = latest.put(contract, price);
    if (before != null && before != price) {
      NavigableMap<Long, String> times = faults.computeIfAbsent(contract, c -> new TreeMap<>());
      if (times.subMap(instant - Stamp.MINUTE, true, instant + Stamp.MINUTE, true).isEmpty()) {
        times.put(
            instant,
            rows.fault(
                    "the price is %s after %s. A market whose prices go negative has no log"
                        + " returns. Remove those days, or choose another contract with %s.",
                    price, before, options.spell("instrument"))
                .getMessage());
      }
    }
  }

  void positive(int contract) {
    if (!latest.isEmpty()) {
      latest.remove(contract);
    }
  }

  /** Refuses a session that was chosen for measuring. */
  void check(SessionTape tape) {
    refuse(
        faults
            .getOrDefault(tape.contract, new TreeMap<>())
            .subMap(tape.grid.open(), true, tape.grid.close(), true));
  }

  /** Refuses whatever was found, for a market with no other contract to turn to. */
  void checkAll() {
    faults.values().forEach(NegativePrices::refuse);
  }

  private static void refuse(NavigableMap<Long, String> found) {
    if (!found.isEmpty()) {
      throw new BadInputException(found.firstEntry().getValue());
    }
  }
}

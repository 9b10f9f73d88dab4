package evovol.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A market as plain data, which can be sent to another machine. Its arrays are never changed.
 *
 * @param days epoch days, rising; or, when not dated, row numbers from 1
 * @param extras the columns that the user named as further inputs
 */
public record MarketData(
    long[] days,
    boolean dated,
    Map<String, double[]> columns,
    List<String> extras,
    boolean percent,
    int daysPerYear)
    implements Serializable {

  /** A day as an ISO date, or as a row number when there are no dates. */
  public String label(long day) {
    return dated ? LocalDate.ofEpochDay(day).toString() : Long.toString(day);
  }

  /** The same market with other rows or changed columns. An extra input goes with its column. */
  MarketData with(long[] rows, Consumer<Map<String, double[]>> change) {
    Map<String, double[]> others = new TreeMap<>(columns);
    change.accept(others);
    List<String> kept = extras.stream().filter(others::containsKey).toList();
    return new MarketData(rows, dated, others, kept, percent, daysPerYear);
  }
}

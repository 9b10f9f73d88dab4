package evovol.market;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Every row of one market. Models never hold one: they get a {@link History}.
 *
 * <p>Columns are named by {@link Role#key} or, for a user's own, by their heading. NaN is a gap.
 * Returns and annual implied volatility are in the unit of the square root of the variances, which
 * is a decimal or a percent. Rates are decimals.
 */
public final class Market {
  private final MarketData data;
  private final History whole;
  private final @Nullable String[] labels;

  public Market(MarketData data) {
    this.data = data;
    this.labels = new String[data.days().length];
    this.whole = new History(data);
  }

  public MarketData data() {
    return data;
  }

  public int size() {
    return data.days().length;
  }

  public Set<String> columns() {
    return data.columns().keySet();
  }

  /** The rows before {@code end}, of which those from {@code firstTarget} on are to be fitted. */
  public History history(int firstTarget, int end) {
    if (firstTarget < 0 || end < 0 || end > size()) {
      throw new IllegalArgumentException("rows " + firstTarget + " to " + end + " of " + size());
    }
    return whole.cut(firstTarget, end);
  }

  public History history() {
    return whole;
  }

  /** The ISO date of a row, or its number from 1 when the market has no dates. */
  public String label(int row) {
    // Two threads may write the same label at once, which does no harm.
    String label = labels[row];
    if (label == null) {
      label = data.label(data.days()[row]);
      labels[row] = label;
    }
    return label;
  }

  /** How many rows are earlier than an epoch day, or than a row number when there are no dates. */
  public int rowsBefore(long day) {
    return daysBefore(data.days(), day);
  }

  /** How many of some rising days are earlier than another. */
  public static int daysBefore(long[] days, long day) {
    int found = Arrays.binarySearch(days, day);
    return found >= 0 ? found : -found - 1;
  }

  /** A market with the same columns, of which nothing is known yet. */
  public Market withoutRows() {
    return new Market(data.with(new long[0], all -> all.replaceAll((name, v) -> new double[0])));
  }

  /** This market without some of its columns. */
  public Market without(Set<String> dropped) {
    return new Market(data.with(data.days(), all -> all.keySet().removeAll(dropped)));
  }

  public long lastDay() {
    return data.days()[size() - 1];
  }

  /** This market with one column added or replaced. */
  public Market with(String column, double[] values) {
    return new Market(data.with(data.days(), all -> all.put(column, values)));
  }
}

package evovol.market;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/**
 * The rows of a market that are known at some moment, with no way to reach a later one. Row numbers
 * start at the market's first row, so they mean the same in every history of it.
 */
public final class History {
  private final Market market;
  private final int firstTarget;
  private final int size;

  History(Market market, int firstTarget, int size) {
    this.market = market;
    this.firstTarget = firstTarget;
    this.size = size;
  }

  /** The number of known rows. */
  public int size() {
    return size;
  }

  /** The window to fit on is the rows from this one to the last. Lags may reach further back. */
  public int firstTarget() {
    return firstTarget;
  }

  /** What was known earlier: the rows before {@code end}. */
  public History before(int end) {
    return new History(market, Math.min(firstTarget, end), Objects.checkIndex(end, size + 1));
  }

  /** The same rows with another start of the window. */
  public History from(int row) {
    return new History(market, Objects.checkIndex(row, size + 1), size);
  }

  public boolean has(String column) {
    return market.columns().contains(column);
  }

  public boolean has(Role role) {
    return has(role.key());
  }

  /** The columns that the user named as further inputs. */
  public List<String> extras() {
    return market.data().extras();
  }

  /** A column with each gap filled from the last value for up to five rows, and NaN after that. */
  public Series column(String name) {
    double[] values = market.data().columns().get(name);
    return new Series(size, row -> values == null ? Double.NaN : Gaps.filled(values, row));
  }

  public Series column(Role role) {
    return column(role.key());
  }

  /** A column with its gaps left as NaN. Like {@link #column}, all NaN if there is none. */
  public Series unfilled(String name) {
    double[] values = market.data().columns().get(name);
    return new Series(size, row -> values == null ? Double.NaN : values[row]);
  }

  /** An input on every known row. Each value is worked out once, for all models and refits. */
  public Series series(Feature input) {
    return new Series(size, market.values(input)::at);
  }

  /** Whether variances are in percent squared, and returns and implied volatility in percent. */
  public boolean percent() {
    return market.data().percent();
  }

  /** The days in a year of this market, over which implied volatility is quoted. */
  public int daysPerYear() {
    return market.data().daysPerYear();
  }

  public boolean dated() {
    return market.data().dated();
  }

  /** The date of a known row. Without dates, rows count as successive days. */
  public LocalDate date(int row) {
    return LocalDate.ofEpochDay(market.data().days()[Objects.checkIndex(row, size)]);
  }
}

package evovol.data.load;

import evovol.data.check.MarketRows;
import evovol.feature.Gaps;
import evovol.market.RangeProxy;
import evovol.market.Role;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The columns that a market lacks and that its others imply.
 *
 * @param unit 100 if the market is in percent, else 1
 */
record Derived(MarketRows rows, double unit, Notes notes) {
  private static final int FEWEST_RANGES = 20;

  void addFromSameRow() {
    if (combine(Role.JUMP.key(), Role.RV, Role.BV, (rv, bv) -> Math.max(rv - bv, 0))) {
      notes.about(Role.JUMP.key(), "There is no jump column, so jumps are max(rv - bv, 0).");
    }
    if (hasReturns()) {
      combine(
          RangeProxy.COLUMN,
          Role.HIGH,
          Role.LOW,
          (high, low) -> high > low ? square(unit * StrictMath.log(high / low)) : Double.NaN);
    }
  }

  /**
   * A day locked at a price limit has no range and no realised variance, though the price moved. It
   * is a day all the same, so its squared return stands in. Rows before the first range are closes
   * alone, and not such days.
   *
   * @param column the column that a day must have, to be kept
   */
  void fillLockedDays(String column) {
    double[] values = rows.column(column);
    double[] high = rows.column(Role.HIGH);
    double[] low = rows.column(Role.LOW);
    double[] close = rows.column(Role.CLOSE);
    int[] locked =
        IntStream.range(0, values.length)
            .dropWhile(t -> !(high[t] > low[t]))
            .filter(
                t -> high[t] == low[t] && Double.isNaN(values[t]) && Math.abs(move(close, t)) > 0)
            .toArray();
    double factor = column.equals(RangeProxy.COLUMN) ? 4 * StrictMath.log(2) : 1;
    for (int t : locked) {
      values[t] = factor * square(move(close, t));
    }
    if (locked.length > 0) {
      notes.add(
          "On %s row(s), last on %s, the price moved but the high equals the low, as at a price limit. The squared return is their variance."
              .formatted(locked.length, rows.when(locked[locked.length - 1])));
    }
  }

  boolean hasReturns() {
    return rows.has(Role.CLOSE) || rows.has(Role.RETURN);
  }

  /** They do unless the file has returns of its own, which an empty column is not. */
  private boolean returnsComeFromCloses() {
    return rows.has(Role.CLOSE) && Arrays.stream(rows.column(Role.RETURN)).allMatch(Double::isNaN);
  }

  /**
   * Log returns, each from the last close before it. The file's own returns stay, but for those
   * that followed a close which has been changed since.
   *
   * @param written the closes as the file has them
   */
  void addReturns(double[] written) {
    if (!rows.has(Role.CLOSE)) {
      return;
    }
    double[] close = rows.column(Role.CLOSE);
    double[] given = rows.column(Role.RETURN);
    boolean fromCloses = returnsComeFromCloses();
    double[] returns = new double[close.length];
    for (int t = 0; t < returns.length; t++) {
      double move = move(close, t);
      double asWritten = move(written, t);
      double change = Math.abs(move - asWritten);
      boolean followed = change > 1e-9 && Math.abs(given[t] - asWritten) < change / 4;
      returns[t] = fromCloses || followed ? move : given[t];
    }
    rows.columns().put(Role.RETURN.key(), returns);
  }

  private double move(double[] close, int t) {
    return unit * StrictMath.log(close[t] / Gaps.filled(close, t - 1));
  }

  /** The whole day's variance, unless the user has a column of that name. */
  void addTotal(boolean realised) {
    if (rows.has(Role.RETURN) && !rows.columns().containsKey(TotalVariance.COLUMN)) {
      rows.columns().put(TotalVariance.COLUMN, new TotalVariance(rows, unit).values(realised));
    }
  }

  /** The column from which a variance can be made when there is no rv. */
  Optional<String> basisOfStandIn() {
    double[] range = rows.column(RangeProxy.COLUMN);
    long ranges = Arrays.stream(range).filter(x -> x > 0).count();
    if (ranges >= FEWEST_RANGES && 8 * ranges >= range.length) {
      return Optional.of(RangeProxy.COLUMN);
    }
    return Optional.of(returnsComeFromCloses() ? Role.CLOSE : Role.RETURN)
        .filter(rows::has)
        .map(Role::key);
  }

  void standInForVariance(String basis) {
    boolean range = basis.equals(RangeProxy.COLUMN);
    double[] source = rows.column(range ? RangeProxy.COLUMN : Role.RETURN.key());
    DoubleUnaryOperator variance = x -> range ? x / (4 * StrictMath.log(2)) : x * x;
    rows.columns().put(Role.RV.key(), Arrays.stream(source).map(variance).toArray());
    notes.about(
        Role.RV.key(),
        range
            ? "There is no rv column, so Parkinson's range estimator, ln(high/low)^2 / (4 ln 2), stands in."
            : "There is no rv column and no usable range, so the squared return stands in. It is very noisy.");
  }

  private boolean combine(String name, Role first, Role second, DoubleBinaryOperator function) {
    if (!rows.has(first) || !rows.has(second) || rows.columns().containsKey(name)) {
      return false;
    }
    double[] values = rows.column(first).clone();
    double[] others = rows.column(second);
    Arrays.setAll(values, t -> function.applyAsDouble(values[t], others[t]));
    rows.columns().put(name, values);
    return true;
  }

  private static double square(double x) {
    return x * x;
  }
}

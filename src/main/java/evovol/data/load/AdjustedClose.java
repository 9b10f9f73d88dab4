package evovol.data.load;

import evovol.config.DataSettings;
import evovol.data.check.MarketRows;
import evovol.data.load.JoinedTables.Found;
import evovol.data.vendor.Crsp;
import evovol.data.vendor.PriceLayout;
import evovol.error.BadInputException;
import evovol.market.Quantity;
import evovol.market.Role;
import evovol.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Finds what shows a market's splits and dividends: a column of adjusted closes or of the factors
 * that make them, the exchange's restated close before, or CRSP's returns.
 */
final class AdjustedClose {
  private AdjustedClose() {}

  /** Says whether each row gives its own return, which then spans no missing row. */
  static boolean read(JoinedTables tables, DataSettings settings, MarketRows rows, Notes notes) {
    Optional<String> stated = settings.adjusted();
    if (!rows.has(Role.CLOSE) || stated.equals(Optional.of(DataSettings.NONE))) {
      return false;
    }
    PriceLayout layout = new PriceLayout(tables.main);
    String closeHeading = rows.heading(Role.CLOSE);
    String returnHeading = rows.heading(Role.RETURN);
    double[] close = rows.column(Role.CLOSE);
    Optional<String> heading = stated.or(() -> layout.adjustedClose(closeHeading));
    Optional<Column> factor = layout.adjustmentFactor();
    Optional<Column> previous = layout.previousClose();
    if (heading.equals(Optional.of(closeHeading))) {
      tables
          .recognise(Role.CLOSE)
          .filter(raw -> !raw.column().name().equals(closeHeading))
          .ifPresent(raw -> adjustBar(rows, tables.values(raw, Quantity.LEVEL), notes));
    } else if (heading.isPresent()) {
      Optional<Found> found = tables.find(heading.get());
      if (found.isEmpty()) {
        throw new BadInputException(settings.keys().fault("adjusted", tables.lacks(heading.get())));
      }
      rows.add(MarketRows.ADJUSTED, found.get().column().name(), tables.positives(found.get()));
    } else if (factor.isPresent()) {
      double[] adjusted = tables.positives(new Found(tables.main, factor.get()));
      Arrays.setAll(adjusted, t -> adjusted[t] * close[t]);
      rows.add(MarketRows.ADJUSTED, factor.get().name(), adjusted);
    } else if (previous.isPresent()) {
      double[] before = tables.positives(new Found(tables.main, previous.get()));
      rows.add(MarketRows.ADJUSTED, previous.get().name(), index(t -> close[t] / before[t], close));
      return true;
    } else if (rows.has(Role.RETURN) && Crsp.returnShowsSplits(closeHeading, returnHeading)) {
      double[] returns = rows.column(Role.RETURN);
      rows.add(MarketRows.ADJUSTED, returnHeading, index(t -> 1 + returns[t], close));
      return true;
    }
    return false;
  }

  /** When the user takes the adjusted close as the close, the other prices must follow it. */
  private static void adjustBar(MarketRows rows, double[] rawClose, Notes notes) {
    double[] close = rows.column(Role.CLOSE);
    List<Role> others = List.of(Role.OPEN, Role.HIGH, Role.LOW);
    rows.rescale(others, t -> close[t] / rawClose[t]);
    for (Role role : others) {
      notes.about(role.key(), "The open, high and low are adjusted by the close's factor.");
    }
  }

  /**
   * Takes the gaps between futures contracts, which {@code measure} writes as roll_gap, out of the
   * prices. Those from each roll on are scaled to the first contract's level, so no earlier row
   * changes, and no night spans two contracts.
   */
  static void removeRolls(MarketRows rows, double[] gaps) {
    double[] sums = new double[gaps.length];
    Arrays.setAll(sums, t -> (t == 0 ? 0 : sums[t - 1]) + (Double.isNaN(gaps[t]) ? 0 : gaps[t]));
    rows.rescale(MarketRows.PRICES, t -> StrictMath.exp(-sums[t]));
  }

  /** Compounds each row's growth. Where that is missing the index follows the close. */
  private static double[] index(IntToDoubleFunction growths, double[] close) {
    double[] index = new double[close.length];
    double level = 1;
    double lastClose = Double.NaN;
    for (int t = 0; t < index.length; t++) {
      double growth =
          growths.applyAsDouble(t) > 0 ? growths.applyAsDouble(t) : close[t] / lastClose;
      level *= Double.isNaN(growth) ? 1 : growth;
      index[t] = level;
      lastClose = Double.isNaN(close[t]) ? lastClose : close[t];
    }
    return index;
  }
}

package evovol.load;

import evovol.check.Checker;
import evovol.check.MarketRows;
import evovol.config.DataSettings;
import evovol.error.BadInputException;
import evovol.load.JoinedTables.Found;
import evovol.market.Quantity;
import evovol.market.Role;
import evovol.vendor.Crsp;
import evovol.vendor.PriceLayout;
import java.util.List;
import java.util.Optional;

/** Finds what shows a market's splits: a column of adjusted closes, or CRSP's returns. */
final class AdjustedClose {
  private AdjustedClose() {}

  static void read(JoinedTables tables, DataSettings settings, MarketRows rows, Notes notes) {
    Optional<String> stated = settings.adjusted();
    if (!rows.has(Role.CLOSE) || stated.equals(Optional.of(DataSettings.NONE))) {
      return;
    }
    String close = rows.heading(Role.CLOSE.key());
    Optional<String> heading = stated.or(() -> new PriceLayout(tables.main()).adjustedClose(close));
    String returns = rows.heading(Role.RETURN.key());
    if (heading.isPresent() && !heading.get().equals(close)) {
      Found found =
          tables
              .find(heading.get())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          settings.keys().fault("adjusted", tables.lacks(heading.get()))));
      rows.add(Checker.ADJUSTED, found.column().name(), tables.positives(found));
    } else if (heading.isPresent()) {
      tables
          .recognise(Role.CLOSE)
          .filter(raw -> !raw.column().name().equals(close))
          .ifPresent(raw -> adjustBar(rows, tables.values(raw, Quantity.LEVEL), notes));
    } else if (rows.has(Role.RETURN) && Crsp.returnShowsSplits(close, returns)) {
      rows.add(
          Checker.ADJUSTED, returns, compounded(rows.column(Role.RETURN), rows.column(Role.CLOSE)));
    }
  }

  /** When the user takes the adjusted close as the close, the other prices must follow it. */
  private static void adjustBar(MarketRows rows, double[] rawClose, Notes notes) {
    double[] close = rows.column(Role.CLOSE);
    for (Role role : List.of(Role.OPEN, Role.HIGH, Role.LOW)) {
      double[] prices = rows.column(role);
      for (int t = 0; t < prices.length; t++) {
        prices[t] *= close[t] / rawClose[t];
      }
      notes.about(role.key(), "The open, high and low are adjusted by the close's factor.");
    }
  }

  /** Where the return is missing the index follows the close, and so shows no split. */
  private static double[] compounded(double[] simpleReturns, double[] close) {
    double[] index = new double[close.length];
    double level = 1;
    double lastClose = Double.NaN;
    for (int t = 0; t < index.length; t++) {
      double growth = simpleReturns[t] > -1 ? 1 + simpleReturns[t] : close[t] / lastClose;
      level *= Double.isNaN(growth) ? 1 : growth;
      index[t] = level;
      lastClose = Double.isNaN(close[t]) ? lastClose : close[t];
    }
    return index;
  }
}

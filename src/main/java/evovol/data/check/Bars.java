package evovol.data.check;

import static evovol.data.check.MarketRows.PRICES;
import static evovol.data.check.Numbers.exact;

import evovol.data.check.CheckLog.Cell;
import evovol.market.Role;
import evovol.stats.Medians;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Holds each row's open, high, low and close against one another. */
final class Bars extends RowCheck {
  private static final int NONE = -1;
  private static final int OPEN = 0;
  private static final int HIGH = 1;
  private static final int CLOSE = 3;

  /** Rounding and auctions put a real open or close this far outside the range. */
  private static final double TOLERANCE = 1.005;

  /** A repaired price may widen its row's range by this much in logs, or by a few usual ranges. */
  private static final double WIDENING = 0.1;

  private static final int USUAL_RANGES = 4;

  private final double[][] prices;

  Bars(MarketRows rows, CheckLog log) {
    super(rows, log);
    prices = PRICES.stream().map(rows::column).toArray(double[][]::new);
  }

  /** Repairs a price that is out by a power of ten, and doubts any other outside its range. */
  void check() {
    double lastClose = Double.NaN;
    for (int t = 0; t < rows.size(); t++) {
      DoubleSummaryStatistics all = pricesBut(NONE, t);
      // No power of ten hides in a row whose prices are all within a factor of four.
      boolean slipped =
          all.getCount() >= 3 && all.getMax() > 4 * all.getMin() && repairSlip(t, lastClose);
      if (!slipped) {
        doubtOutside(t);
      }
      lastClose = Double.isNaN(close[t]) ? lastClose : close[t];
    }
  }

  private boolean repairSlip(int t, double lastClose) {
    for (int part = 0; part < prices.length; part++) {
      double written = prices[part][t];
      double least = pricesBut(part, t).getMin();
      double most = pricesBut(part, t).getMax();
      double middle = Math.sqrt(least * most);
      double factor = StrictMath.pow(10, Math.rint(StrictMath.log10(middle / written)));
      // After a real crash the odd price is the one that follows on from the day before.
      boolean followsOn = apart(written, lastClose) < apart(middle, lastClose);
      // An adjusted close beside raw prices is a tenth of them before a split of 10 for 1.
      boolean adjusted =
          part == CLOSE
              && rows.heading(Role.CLOSE).matches("(?is).*adj.*")
              && !rows.heading(Role.HIGH).matches("(?is).*adj.*");
      if (adjusted || Double.isNaN(factor) || factor == 1 || most > 2 * least || followsOn) {
        continue;
      }
      double meant = factor > 1 ? written * factor : written / Math.rint(1 / factor);
      prices[part][t] = meant;
      double widening = apart(Math.max(most, meant), Math.min(least, meant)) - apart(most, least);
      boolean fits = outside(t) == NONE && widening <= widest(t, apart(most, least));
      prices[part][t] = written;
      if (fits) {
        Cell cell = rows.cell(PRICES.get(part), t);
        String seen =
            "a power of ten from the other prices of its row: a slipped decimal point in ";
        if (log.repair(Check.SLIP, cell, cell.said() + seen + exact(meant) + ".")) {
          prices[part][t] = meant;
          return true;
        }
        return log.found(Check.SLIP);
      }
    }
    return false;
  }

  private double widest(int t, double ownRange) {
    double[] ranges =
        IntStream.range(Math.max(0, t - 10), t).mapToDouble(s -> apart(high[s], low[s])).toArray();
    double usual = Numbers.larger(ownRange, Medians.of(ranges));
    return Math.max(WIDENING, USUAL_RANGES * usual);
  }

  private void doubtOutside(int t) {
    int part = outside(t);
    if (part == NONE) {
      return;
    }
    Cell cell = rows.cell(PRICES.get(part), t);
    String seen =
        part == HIGH
            ? "below the low of %s. One is a bad print, or the columns are swapped."
            : "outside the day's range of %s to %s. It is a bad print, or the prices are not adjusted alike.";
    String finding = cell.said() + seen.formatted(exact(low[t]), exact(high[t]));
    // An open alone outside the range is the odd one out. Otherwise any price may be.
    String remedy = part == OPEN ? "the open is left out" : "the row's prices are left out";
    if (log.doubt(Check.OUTSIDE, cell, finding, remedy)) {
      if (part == OPEN) {
        open[t] = Double.NaN;
      } else {
        rows.blankPrices(t);
      }
    }
  }

  /** The price that breaks low ≤ open, close ≤ high, or NONE. */
  private int outside(int t) {
    if (low[t] > high[t] * TOLERANCE) {
      return HIGH;
    }
    return beyondRange(CLOSE, t) ? CLOSE : beyondRange(OPEN, t) ? OPEN : NONE;
  }

  private boolean beyondRange(int part, int t) {
    return prices[part][t] > high[t] * TOLERANCE || prices[part][t] * TOLERANCE < low[t];
  }

  /** The prices that a row has, with one of them left out. */
  private DoubleSummaryStatistics pricesBut(int except, int t) {
    DoubleSummaryStatistics others = new DoubleSummaryStatistics();
    for (int part = 0; part < prices.length; part++) {
      if (part != except && !Double.isNaN(prices[part][t])) {
        others.accept(prices[part][t]);
      }
    }
    return others;
  }
}

package evovol.data.check;

import static evovol.data.check.Numbers.exact;

import evovol.market.Role;
import evovol.stats.Medians;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes splits and distributions out of the prices. Those from each on are brought to the old
 * shares, so no earlier row changes. An adjusted close's level depends on later dividends and
 * splits, so only its change from one row to the next is used.
 */
final class Splits extends RowCheck {
  /** A smaller step between the two closes is a dividend, unless it is exactly a stock dividend. */
  private static final double SMALLEST = 1.15;

  private static final double[] STOCK_DIVIDENDS = {21.0 / 20, 11.0 / 10, 9.0 / 8};

  /** An adjusted close that moves this much more than the close is itself at fault. */
  private static final double FAULTY = 1.05;

  /** Without an adjusted close, a smaller leap could be real news on a quiet day. */
  private static final double SMALLEST_UNAIDED = 1.5;

  private static final int ROWS_SEEN = 20;

  private final double[] adjusted;

  Splits(MarketRows rows, CheckLog log) {
    super(rows, log);
    adjusted = rows.column(MarketRows.ADJUSTED);
  }

  /** Makes the closes move as the adjusted closes do. A dividend is no finding; a split is. */
  void followAdjusted() {
    double[] scale = new double[rows.size()];
    double factor = 1;
    for (int t = 0, last = -1; t < scale.length; t++) {
      if (!Double.isNaN(close[t] + adjusted[t])) {
        factor *= last < 0 ? 1 : step(last, t);
        last = t;
      }
      scale[t] = factor;
    }
    rows.rescale(MarketRows.PRICES, t -> scale[t]);
  }

  private double step(int last, int t) {
    double moved = close[t] / close[last];
    double earned = adjusted[t] / adjusted[last];
    double ratio = earned / moved;
    if (size(earned) > FAULTY * size(moved) || size(ratio) - 1 < rounding(last) + rounding(t)) {
      return 1;
    }
    if (!isSplit(size(ratio))) {
      return ratio;
    }
    String finding =
        "%s goes from %s to %s, but %s shows %s."
            .formatted(
                rows.heading(Role.CLOSE),
                exact(close[last]),
                exact(close[t]),
                rows.heading(MarketRows.ADJUSTED),
                SplitRatio.near(ratio, 0.002)
                    .map(SplitRatio::text)
                    .orElse("a split or a distribution of ratio " + Numbers.rough(ratio)));
    return log.repair(Check.SPLIT, rows.writtenClose(t), finding) ? ratio : 1;
  }

  /** Years of adjustment can leave a close of a few cents, whose rounding is no dividend. */
  private double rounding(int t) {
    double cents = 100 * adjusted[t];
    return cents < 500 && Math.abs(cents - Math.rint(cents)) < 1e-9 ? 0.5 / cents : 1e-12;
  }

  /**
   * Undoes the splits that a bar shows by itself: it opens at a split's ratio from the close
   * before, and then trades calmly in ordinary volume. A real move of a third or more brings a wide
   * range or a flood of trades.
   */
  void undoEvident() {
    double[] ranges = new double[rows.size()];
    Arrays.setAll(ranges, t -> high[t] / low[t] - 1);
    for (int t = ROWS_SEEN / 2; t < ranges.length; t++) {
      double ratio = close[t - 1] / open[t];
      if (!(size(ratio) > SMALLEST) || !Double.isNaN(adjusted[t])) {
        continue;
      }
      double usual = Medians.of(ranges, t - ROWS_SEEN, t);
      Optional<SplitRatio> split =
          SplitRatio.near(ratio, Math.min(0.03, usual))
              .filter(near -> size(near.value()) >= SMALLEST_UNAIDED);
      boolean calm =
          ranges[t] > 0
              && ranges[t] < 3 * usual
              && inRange(open[t], t)
              && inRange(close[t - 1], t - 1)
              // A split of n for 1 multiplies the shares traded by n.
              && volume[t] < 3 * Math.max(1, ratio) * Medians.of(volume, t - ROWS_SEEN, t);
      if (split.isPresent() && calm) {
        String finding =
            "%s goes from %s to %s overnight, on a calm day of ordinary volume: %s, or a change of unit."
                .formatted(
                    rows.heading(Role.CLOSE),
                    exact(rows.writtenClose(t - 1).value()),
                    exact(rows.writtenClose(t).value()),
                    split.get().text());
        if (log.repair(Check.SPLIT, rows.writtenClose(t), finding)) {
          rows.rescale(t, rows.size(), split.get().value());
        }
      }
    }
  }

  private boolean inRange(double price, int t) {
    return price <= high[t] && price >= low[t];
  }

  private static boolean isSplit(double size) {
    return size >= SMALLEST
        || Arrays.stream(STOCK_DIVIDENDS)
            .anyMatch(dividend -> Math.abs(size / dividend - 1) < 1e-4);
  }

  private static double size(double ratio) {
    return Math.max(ratio, 1 / ratio);
  }
}

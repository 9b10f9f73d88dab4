package evovol.market;

import java.util.concurrent.atomic.AtomicLongArray;

/** An input's value on each row of a market, worked out when it is first wanted. */
final class FeatureValues {
  /** A NaN that no value has. Values are kept XORed with it, so zero means "not yet". */
  private static final long UNKNOWN = 0x7ff8_0000_0000_0001L;

  private final Market market;
  private final Feature input;

  /** Two threads may work out the same row at once; they get the same bits. */
  private final AtomicLongArray known;

  FeatureValues(Market market, Feature input) {
    this.market = market;
    this.input = input;
    this.known = new AtomicLongArray(market.size());
  }

  double at(int row) {
    double value = unfilled(row);
    if (Double.isNaN(value) && columnsAlive(row)) {
      for (int at = row - 1;
          Double.isNaN(value) && at >= Math.max(0, row - Gaps.LONGEST_FILLED);
          at--) {
        value = unfilled(at);
      }
    }
    return value;
  }

  private double unfilled(int row) {
    long bits = known.getOpaque(row);
    if (bits == 0) {
      double value =
          row >= input.reach() && columnsAlive(row)
              ? input.rule().applyAsDouble(market.history(0, row + 1))
              : Double.NaN;
      bits = Double.doubleToLongBits(Double.isFinite(value) ? value : Double.NaN) ^ UNKNOWN;
      known.setOpaque(row, bits);
    }
    return Double.longBitsToDouble(bits ^ UNKNOWN);
  }

  private boolean columnsAlive(int row) {
    for (String column : input.columns()) {
      double[] values = market.data().columns().get(column);
      if (values == null || Double.isNaN(Gaps.filled(values, row))) {
        return false;
      }
    }
    return true;
  }
}

package evovol.data.check;

import evovol.market.Role;

/**
 * What a check of a market's rows starts from: its main columns, which it may change in place, and
 * the log of its findings. A column that the market lacks is gaps throughout.
 */
abstract class RowCheck {
  final MarketRows rows;
  final CheckLog log;
  final double[] open;
  final double[] high;
  final double[] low;
  final double[] close;
  final double[] volume;
  final double[] rv;
  final double[] returns;

  RowCheck(MarketRows rows, CheckLog log) {
    this.rows = rows;
    this.log = log;
    open = rows.column(Role.OPEN);
    high = rows.column(Role.HIGH);
    low = rows.column(Role.LOW);
    close = rows.column(Role.CLOSE);
    volume = rows.column(Role.VOLUME);
    rv = rows.column(Role.RV);
    returns = rows.column(Role.RETURN);
  }

  /** The distance between two prices, in logs. */
  static double apart(double price, double other) {
    return Math.abs(StrictMath.log(price / other));
  }
}

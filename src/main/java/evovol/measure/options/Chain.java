package evovol.measure.options;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One day's option quotes, by calendar days to expiry. */
final class Chain {
  private static final double TERM = 30;

  private static final double YEAR = 365;

  private final NavigableMap<Double, Smile> smiles = new TreeMap<>();

  void add(double days, boolean call, double strike, Smile.Quote quote) {
    smiles.computeIfAbsent(days, expiry -> new Smile()).add(call, strike, quote);
  }

  /**
   * The 30-day at-the-money volatility in percent a year, linear in total variance between the
   * expiries on either side. With only one side, its nearest expiry serves if that is 15 to 60 days
   * away. Else NaN.
   */
  double volatility() {
    Maturity near = first(smiles.headMap(TERM, true).descendingMap());
    Maturity next = first(smiles.tailMap(TERM, false));
    if (near.exists() && next.exists()) {
      double share = (TERM - near.days) / (next.days - near.days);
      return new Maturity(TERM, near.variance + share * (next.variance - near.variance)).percent();
    }
    Maturity only = near.exists() ? near : next;
    return only.days >= TERM / 2 && only.days <= 2 * TERM ? only.percent() : Double.NaN;
  }

  private static Maturity first(Map<Double, Smile> smiles) {
    for (Map.Entry<Double, Smile> smile : smiles.entrySet()) {
      double deviation = smile.getValue().deviation();
      if (!Double.isNaN(deviation)) {
        return new Maturity(smile.getKey(), deviation * deviation);
      }
    }
    return new Maturity(0, Double.NaN);
  }

  private record Maturity(double days, double variance) {
    boolean exists() {
      return days > 0;
    }

    double percent() {
      return 100 * Math.sqrt(variance * YEAR / days);
    }
  }
}

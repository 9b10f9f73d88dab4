package evovol.measure.intraday;

/**
 * Areal and Taylor's (2002) weighted variance, Σω(j)r(j)² with ω(j) = 1/((1−λ₀)·M·k(j)). Here k(j)
 * is interval j's share of intraday variance, and λ₀ the night's share of the whole, over the days
 * learnt so far.
 */
final class ArealTaylor {
  /** With fewer days the shares are too noisy to divide by. */
  static final int FEWEST_DAYS = 20;

  private final double[] squares;
  private double overnight;
  private int days;

  ArealTaylor(int intervals) {
    squares = new double[intervals];
  }

  /** Adds a day, unless a change of the clocks gave it another number of intervals. */
  void learn(double overnightReturn, double[] returns) {
    if (returns.length == squares.length) {
      overnight += Double.isNaN(overnightReturn) ? 0 : overnightReturn * overnightReturn;
      for (int j = 0; j < squares.length; j++) {
        squares[j] += returns[j] * returns[j];
      }
      days++;
    }
  }

  /**
   * The variance of a day that has not been learnt. The inverse of a mean of n squared normal
   * returns is too large by n/(n − 2) on average, which this takes out.
   */
  double ofNewDay(double[] returns) {
    return variance(returns) * (days - 2) / days;
  }

  /** NaN until enough days are learnt. An interval in which the price never moved is left out. */
  double variance(double[] returns) {
    if (days < FEWEST_DAYS || returns.length != squares.length) {
      return Double.NaN;
    }
    // (1−λ₀)·k(j) is interval j's share of the whole.
    double whole = overnight;
    double sum = 0;
    int intervals = 0;
    for (int j = 0; j < squares.length; j++) {
      if (squares[j] > 0) {
        whole += squares[j];
        sum += returns[j] * returns[j] / squares[j];
        intervals++;
      }
    }
    return sum > 0 ? whole * sum / intervals : Double.NaN;
  }
}

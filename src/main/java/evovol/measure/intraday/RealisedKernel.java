package evovol.measure.intraday;

/**
 * The realised kernel of Barndorff-Nielsen, Hansen, Lunde and Shephard (2009): K = Σ
 * k(h/(H+1))·γ(h) over h from −H to H, where γ(h) = Σ r(j)·r(j−|h|) and k is Parzen's function. The
 * autocovariances cancel the bounce between bid and offer, so every price can be used. It is never
 * negative.
 *
 * @param seconds when each price was seen, in order
 * @param prices log prices
 */
record RealisedKernel(int[] seconds, double[] prices) {
  /** c* = (12² / 0.269)^(1/5), for Parzen's function. */
  private static final double BANDWIDTH_CONSTANT = 3.5134;

  private static final int FEWEST_RETURNS = 10;

  /** The noise is estimated from returns of about so many seconds. */
  private static final int DENSE = 120;

  /** The variance that the noise is compared with is from returns of so many seconds. */
  private static final int SPARSE = 1200;

  private static final int SPARSE_SHIFT = 60;

  /**
   * NaN with under ten returns.
   *
   * @param jitter whether the price at each end is the mean of two, which halves its noise
   */
  double variance(boolean jitter) {
    double[] returns = returns(jitter);
    return returns.length < FEWEST_RETURNS
        ? Double.NaN
        : Math.max(0, weightedSum(returns, bandwidth(returns.length)));
  }

  double[] returns(boolean jitter) {
    int skipped = jitter ? 1 : 0;
    double[] returns = new double[Math.max(0, prices.length - 1 - 2 * skipped)];
    for (int j = 0; j < returns.length; j++) {
      returns[j] = prices[skipped + j + 1] - prices[skipped + j];
    }
    if (jitter && returns.length > 0) {
      returns[0] += (prices[1] - prices[0]) / 2;
      returns[returns.length - 1] += (prices[prices.length - 1] - prices[prices.length - 2]) / 2;
    }
    return returns;
  }

  /**
   * H = c*·ξ^(4/5)·n^(3/5), rounded up, where ξ² is the noise's variance over the day's, at most 1.
   */
  int bandwidth(int returns) {
    double sparse = sparseVariance();
    double ratio = sparse > 0 ? Math.min(1, noiseVariance() / sparse) : 1;
    double best = BANDWIDTH_CONSTANT * StrictMath.pow(ratio, 0.4) * StrictMath.pow(returns, 0.6);
    return (int) Math.min(returns - 1, Math.ceil(best));
  }

  static double weightedSum(double[] returns, int bandwidth) {
    double sum = 0;
    for (int h = 0; h <= bandwidth; h++) {
      double autocovariance = 0;
      for (int j = h; j < returns.length; j++) {
        autocovariance += returns[j] * returns[j - h];
      }
      sum += (h == 0 ? 1 : 2 * parzen(h / (bandwidth + 1.0))) * autocovariance;
    }
    return sum;
  }

  private static double parzen(double x) {
    return x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * (1 - x) * (1 - x) * (1 - x);
  }

  /** Σr² over twice the number of moves in every q-th price, averaged over the q starts. */
  private double noiseVariance() {
    double length = Math.max(1, seconds[seconds.length - 1] - seconds[0]);
    int steps = prices.length - 1;
    int q = (int) Math.max(1, Math.min(steps / 2, Math.round(DENSE * (steps / length))));
    double sum = 0;
    for (int start = 0; start < q; start++) {
      double squares = 0;
      int moves = 0;
      for (int j = start + q; j < prices.length; j += q) {
        double r = prices[j] - prices[j - q];
        squares += r * r;
        moves += r == 0 ? 0 : 1;
      }
      sum += moves == 0 ? 0 : squares / (2 * moves);
    }
    return sum / q;
  }

  /** Σr² at twenty minutes, averaged over grids a minute apart. */
  private double sparseVariance() {
    double squares = 0;
    for (int shift = SPARSE_SHIFT; shift <= SPARSE; shift += SPARSE_SHIFT) {
      int at = 0;
      for (int mark = seconds[0] + shift; at < prices.length - 1; mark += SPARSE) {
        double before = prices[at];
        while (at + 1 < prices.length && seconds[at + 1] <= mark) {
          at++;
        }
        squares += (prices[at] - before) * (prices[at] - before);
      }
    }
    return squares * SPARSE_SHIFT / SPARSE;
  }
}

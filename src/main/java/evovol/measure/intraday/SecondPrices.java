package evovol.measure.intraday;

import evovol.table.Stamp;
import java.util.Arrays;

/** The last price of each second of a session that has one, so at most 86,400 or so. */
final class SecondPrices {
  private int[] seconds = new int[0];
  private double[] prices = new double[0];
  private int size;

  /** Takes a price so many nanoseconds of trading after the open. */
  void add(long elapsed, double price) {
    int second = (int) ((elapsed + Stamp.SECOND - 1) / Stamp.SECOND);
    if (size == 0 || second != seconds[size - 1]) {
      if (size == seconds.length) {
        seconds = Arrays.copyOf(seconds, Math.max(16, 2 * size));
        prices = Arrays.copyOf(prices, seconds.length);
      }
      seconds[size++] = second;
    }
    prices[size - 1] = price;
  }

  /** Multiplies these prices by a factor, and adds later ones. */
  void chain(double factor, SecondPrices later) {
    for (int i = 0; i < size; i++) {
      prices[i] *= factor;
    }
    for (int i = 0; i < later.size; i++) {
      add(later.seconds[i] * Stamp.SECOND, later.prices[i]);
    }
  }

  /** The kernel of these prices, after an opening one at the first's time if that differs. */
  RealisedKernel kernel(double opening) {
    int lead = opening == prices[0] ? 0 : 1;
    int[] times = new int[lead + size];
    double[] logs = new double[lead + size];
    times[0] = seconds[0];
    System.arraycopy(seconds, 0, times, lead, size);
    for (int i = 0; i < size; i++) {
      boolean unchanged = i > 0 && prices[i] == prices[i - 1];
      logs[lead + i] = unchanged ? logs[lead + i - 1] : StrictMath.log(prices[i] / opening);
    }
    return new RealisedKernel(times, logs);
  }
}

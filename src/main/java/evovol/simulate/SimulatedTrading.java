package evovol.simulate;

import java.util.Random;

/** Turns simulated days, one after another, into quotes and the trades at them. */
final class SimulatedTrading {
  /** A quote, and a trade on one side of it, at a millisecond of the day. */
  interface Listener {
    void trade(int millisecond, double bid, double ask, double price, int size);
  }

  static final String SESSION = "09:30-16:00";

  private static final int OPEN = 34_200_000;
  private static final int LENGTH = 23_400_000;
  private static final double JUMP_CHANCE = 0.05;

  private final int usualTrades;

  /** ln(price/100). */
  private double logPrice;

  SimulatedTrading(int usualTrades) {
    this.usualTrades = usualTrades;
  }

  double price() {
    return 100 * StrictMath.exp(logPrice);
  }

  void play(SimulatedDay day, Listener listener) {
    Random random = new Random(day.seed());
    double volatility = Math.sqrt(day.variance());
    // The night has a fifth of the session's variance, and a faint pull keeps the price near 100.
    logPrice += Math.sqrt(0.2) * volatility * random.nextGaussian() - 0.002 * logPrice;
    double jumpAt = random.nextDouble() / JUMP_CHANCE;
    double jump = random.nextBoolean() ? volatility : -volatility;
    double spread = 1e-4 * StrictMath.exp(0.3 * day.level() + 0.3 * day.illiquidity());
    double rate = usualTrades * StrictMath.exp(0.3 * day.level() + 0.3 * day.activity());
    // A Brownian bridge to the day's shock is a Brownian motion, as the shock is itself normal.
    double toGo = day.shock();
    double time = 0;
    while (true) {
      double mid = price();
      double half = mid * spread * (0.25 + 0.5 * random.nextDouble());
      double bid = SimulatedDay.rounded(mid - half);
      double ask = SimulatedDay.rounded(mid + half);
      double price = random.nextBoolean() ? bid : ask;
      listener.trade(OPEN + (int) (time * LENGTH), bid, ask, price, 1 + random.nextInt(199));
      if (time == 1) {
        return;
      }
      double next = Math.min(1, time - StrictMath.log(1 - random.nextDouble()) / rate);
      double left = 1 - share(time);
      double step = next == 1 ? 1 : Math.min(1, Math.max(0, (share(next) - share(time)) / left));
      double move = toGo * step + Math.sqrt(left * step * (1 - step)) * random.nextGaussian();
      toGo -= move;
      logPrice += volatility * move + (time <= jumpAt && jumpAt < next ? jump : 0);
      time = next;
    }
  }

  /** The share of the variance that falls before this part of the session: its rate is U-shaped. */
  private static double share(double time) {
    double centred = 2 * time - 1;
    return 0.6 * time + 0.2 * (1 + centred * centred * centred);
  }
}

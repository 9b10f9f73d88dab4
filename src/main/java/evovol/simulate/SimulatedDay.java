package evovol.simulate;

import evovol.feature.Series;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * One day of the simulated market. With x the log variance less its mean, and z, a, s and ε
 * independent standard normals,
 *
 * <pre>
 * x(t+1) = 0.35 x(t) + 0.35 x̄₅(t) + 0.2 x̄₂₂(t)
 *          − 0.15 z(t) + 0.15 a(t) + 0.1 s(t) − 0.05 (slope(t) − 0.5) + 0.25 ε(t+1)
 * </pre>
 *
 * where slope is six-month less overnight Libor, in percentage points.
 *
 * @param level x
 * @param shock z: the day's continuous return over its volatility
 * @param activity a, which shows in the trades and the volume
 * @param illiquidity s, which shows in the spread
 * @param impliedVolatility in percent a year: it knows all of tomorrow's x but for ε
 * @param rates Libor overnight, for a week and for six months, in percent a year
 * @param seed for the day's ticks
 */
record SimulatedDay(
    LocalDate date,
    double level,
    double shock,
    double activity,
    double illiquidity,
    double impliedVolatility,
    double[] rates,
    long seed) {

  private static final double MEDIAN_VOLATILITY = 0.16;
  private static final double DAYS_A_YEAR = 252;
  private static final int BURN_IN = 200;

  /** Weekdays from 2000-01-03. A longer run starts with the days of a shorter one. */
  static List<SimulatedDay> path(int days, long seed) {
    // Random's algorithms are fixed by its specification. Its first draws need a scrambled seed.
    Random random = new Random((seed * 0x9e3779b97f4a7c15L) >>> 16);
    List<SimulatedDay> path = new ArrayList<>();
    double[] x = new double[BURN_IN + days];
    double expected = 0;
    double overnight = 3;
    double slope = 0.5;
    LocalDate date = LocalDate.of(2000, 1, 3);
    for (int t = 22; t < x.length; t++) {
      x[t] = expected + 0.25 * random.nextGaussian();
      double z = random.nextGaussian();
      double a = random.nextGaussian();
      double s = random.nextGaussian();
      overnight += 0.005 * (3 - overnight) + 0.04 * random.nextGaussian();
      slope += 0.02 * (0.5 - slope) + 0.06 * random.nextGaussian();
      Series past = new Series(x, t + 1);
      double memory = 0.35 * x[t] + 0.35 * past.mean(5) + 0.2 * past.mean(22);
      expected = memory - 0.15 * z + 0.15 * a + 0.1 * s - 0.05 * (slope - 0.5);
      double premium = 1.15 * StrictMath.exp(0.05 * random.nextGaussian());
      double implied = 100 * MEDIAN_VOLATILITY * premium * StrictMath.exp(0.4 * expected);
      double week = overnight + 0.1 * slope + 0.02 * random.nextGaussian();
      double[] rates = {rounded(overnight), rounded(week), rounded(overnight + slope)};
      if (t >= BURN_IN) {
        path.add(new SimulatedDay(date, x[t], z, a, s, implied, rates, random.nextLong()));
        date = date.plusDays(date.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
      }
    }
    return path;
  }

  /** To four decimals, as prices and rates are written. */
  static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }

  /** The session's continuous variance. */
  double variance() {
    return MEDIAN_VOLATILITY * MEDIAN_VOLATILITY / DAYS_A_YEAR * StrictMath.exp(level);
  }
}

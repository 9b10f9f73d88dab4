package evovol.market;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small made-up markets for tests. */
public final class Markets {
  private Markets() {}

  /** Weekdays from Monday 2001-01-01. */
  public static List<LocalDate> weekdays(int count) {
    return Stream.iterate(LocalDate.of(2001, 1, 1), day -> day.plusDays(1))
        .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
        .limit(count)
        .toList();
  }

  /** A market in decimals, of 252 days a year. Columns that have no role are extra inputs. */
  public static Market of(List<LocalDate> dates, Map<String, double[]> columns) {
    long[] days = dates.stream().mapToLong(LocalDate::toEpochDay).toArray();
    List<String> extras =
        columns.keySet().stream().filter(name -> Role.named(name).isEmpty()).sorted().toList();
    return new Market(new MarketData(days, true, new TreeMap<>(columns), extras, false, 252));
  }

  /** These columns on successive weekdays. */
  public static Market of(Map<String, double[]> columns) {
    return of(weekdays(columns.values().iterator().next().length), columns);
  }

  /** A market with every role, whose log volatility is an AR(1) with leverage. */
  public static Market full(int days, long seed) {
    Random random = new Random(seed);
    Map<String, double[]> columns = new LinkedHashMap<>();
    double level = 0;
    double close = 100;
    for (int t = 0; t < days; t++) {
      double sigma = 0.01 * StrictMath.exp(level);
      double shock = random.nextGaussian();
      double rv = sigma * sigma * noise(random, 0.3);
      double open = close * noise(random, sigma / 4);
      close *= StrictMath.exp(sigma * shock);
      double trades = Math.rint(5000 * StrictMath.exp(level) * noise(random, 0.2));
      double bv = rv * 0.95 * noise(random, 0.1);
      for (Role role : Role.values()) {
        columns.computeIfAbsent(role.key(), key -> new double[days])[t] =
            switch (role) {
              case RV -> rv;
              case BV -> bv;
              case MINRV, MEDRV -> bv * noise(random, 0.05);
              case RQ -> rv * rv * noise(random, 0.3);
              case RSV -> rv * (0.3 + 0.4 * random.nextDouble());
              case JUMP -> Math.max(0, rv - bv);
              case RETURN -> sigma * shock;
              case OPEN -> open;
              case HIGH -> Math.max(open, close) * (1 + sigma * random.nextDouble());
              case LOW -> Math.min(open, close) * (1 - sigma * random.nextDouble());
              case CLOSE -> close;
              case VOLUME -> trades * 200 * noise(random, 0.1);
              case VOLUME_5M -> trades * 2.5 * noise(random, 0.1);
              case TRADES -> trades;
              case SPREAD -> 2 * sigma * noise(random, 0.1);
              case SPREAD_MAX -> 9 * sigma * noise(random, 0.2);
              case DURATION -> 23400 / trades;
              case IV -> 17 * sigma * noise(random, 0.05);
              case LIBOR_ON, LIBOR_1W, LIBOR_6M -> 0.03 * noise(random, 0.02);
            };
      }
      level = 0.95 * level - 0.05 * shock + 0.1 * random.nextGaussian();
    }
    return of(columns);
  }

  /** Writes a market as a daily file, with a gap as an empty cell. */
  public static Path write(Market market, Path file) {
    StringBuilder text = new StringBuilder("date," + String.join(",", market.columns()) + "\n");
    for (int row = 0; row < market.size(); row++) {
      text.append(market.label(row));
      for (double[] column : market.data().columns().values()) {
        text.append(',').append(Double.isNaN(column[row]) ? "" : column[row]);
      }
      text.append('\n');
    }
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double noise(Random random, double size) {
    return StrictMath.exp(size * random.nextGaussian());
  }

  /** The same target so many days ahead, or as the mean over them. */
  public static Target ahead(Target target, int days, boolean mean) {
    return new Target(target.column(), target.scale(), days, mean, target.daysPerYear());
  }
}

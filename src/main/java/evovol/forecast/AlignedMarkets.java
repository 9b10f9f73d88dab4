package evovol.forecast;

import evovol.market.Market;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Some markets' returns and forecasts, on every day on which any of them has a row. A market that
 * is shut keeps its price and its forecast.
 */
public final class AlignedMarkets {
  /** The least number of errors from which a market's correlations are trusted. */
  public static final int FEWEST_DAYS = 60;

  private static final int YEAR = 250;

  private final List<MarketRecord> markets;
  private final long[] days;

  /** For each market and day, its last row so far, or −1. */
  private final int[][] rows;

  /** For each market, the first day whose return had been forecast. */
  private final int[] firstErrors;

  public AlignedMarkets(List<MarketRecord> markets) {
    this.markets = markets;
    days = union(markets.stream().map(MarketRecord::days));
    rows = new int[markets.size()][days.length];
    firstErrors = new int[markets.size()];
    for (int i = 0; i < rows.length; i++) {
      long[] own = markets.get(i).days();
      int row = -1;
      for (int t = 0; t < days.length; t++) {
        row += (row + 1 < own.length && own[row + 1] == days[t]) ? 1 : 0;
        rows[i][t] = row;
      }
      while (firstErrors[i] < days.length && !Double.isFinite(error(i, firstErrors[i]))) {
        firstErrors[i]++;
      }
    }
  }

  private static long[] union(Stream<long[]> days) {
    return days.flatMapToLong(Arrays::stream).sorted().distinct().toArray();
  }

  public int size() {
    return markets.size();
  }

  public MarketRecord market(int i) {
    return markets.get(i);
  }

  public List<String> names() {
    return markets.stream().map(MarketRecord::name).toList();
  }

  public int days() {
    return days.length;
  }

  /** How many of the days are no later than an epoch day. */
  public int daysThrough(long day) {
    return Market.daysBefore(days, day + 1);
  }

  public long day(int t) {
    return days[t];
  }

  public String label(int t) {
    return LocalDate.ofEpochDay(days[t]).toString();
  }

  /** The epoch day of the session that is due so many after the last day. */
  public long dayAhead(int sessions) {
    long[] due = union(markets.stream().map(MarketRecord::ahead));
    return due[
        Math.min(due.length, Market.daysBefore(due, days[days.length - 1] + 1) + sessions) - 1];
  }

  /** The fewest of any market, as a forecast is for a day on which all of them trade. */
  public int daysPerYear() {
    return markets.stream().mapToInt(MarketRecord::daysPerYear).min().orElseThrow();
  }

  public int row(int i, int t) {
    return rows[i][t];
  }

  public int firstError(int i) {
    return firstErrors[i];
  }

  private boolean trades(int i, int t) {
    return rows[i][t] >= 0 && markets.get(i).days()[rows[i][t]] == days[t];
  }

  /** Zero on a holiday. NaN before the market's first return, and where its file has a gap. */
  public double logReturn(int i, int t) {
    return rows[i][t] < 0 ? Double.NaN : trades(i, t) ? markets.get(i).returns()[rows[i][t]] : 0;
  }

  /** The day's return over the deviation that was forecast for it, or NaN. */
  public double error(int i, int t) {
    int origin = rows[i][t] - 1;
    return (origin >= 0 && trades(i, t))
        ? logReturn(i, t) / Math.sqrt(markets.get(i).variance(1, origin))
        : Double.NaN;
  }

  /** The gain on some amounts that are held, untouched, for a term after an origin. */
  public double gain(double[] amounts, int origin, int term) {
    double gain = 0;
    for (int i = 0; i < amounts.length; i++) {
      double sum = 0;
      for (int t = origin + 1; t <= origin + term; t++) {
        sum += logReturn(i, t);
      }
      gain += amounts[i] * FastMath.expm1(sum);
    }
    return gain;
  }

  /** Why the markets have no joint forecast after a day: a sentence for each that is at fault. */
  public List<String> objections(int t) {
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      MarketRecord market = markets.get(i);
      int row = rows[i][t];
      int errors = firstErrors[i] > t ? 0 : row - rows[i][firstErrors[i]] + 1;
      int since = Math.max(firstErrors[i], t - YEAR);
      if (errors < FEWEST_DAYS) {
        faults.add(
            "%s is too young: by %s it has %s returns that were forecast, and %s are needed."
                .formatted(market.name(), label(t), errors, FEWEST_DAYS));
      } else if (row < market.firstTested() || !Double.isFinite(market.variance(1, row))) {
        faults.add("%s has no forecast out of sample after %s.".formatted(market.name(), label(t)));
      } else if (5 * (row - rows[i][since]) <= 3 * (t - since)) {
        // A market of five days a week has 69% of the days of one that never shuts.
        faults.add(
            "%s has rows on only %s of the markets' last %s dates to %s, so its returns do not line up with the others'."
                .formatted(market.name(), row - rows[i][since], t - since, label(t)));
      }
    }
    return faults;
  }
}

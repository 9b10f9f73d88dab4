package evovol.data.check;

import evovol.data.check.CheckLog.Cell;
import evovol.stats.Medians;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Finds returns that span missing rows. Such a return is many days', so only one row's share of its
 * variance is counted. A closure of the exchange is no hole, as its return is the loss of one
 * trading day. Only earlier rows are consulted.
 */
final class Holes extends RowCheck {
  /** A break of fewer trading days than a week is a holiday. */
  private static final int WEEK = 5;

  /** Closures of this length are the Lunar New Year's, and so come every year. */
  private static final int LONG_HOLIDAY = 7;

  /** Shanghai's longest were of 10 trading days. */
  private static final int LONGEST_HOLIDAY = 12;

  /** A lunar holiday comes back within so many days of a year later. */
  private static final int DRIFT = 31;

  private static final int ROWS_SEEN = 20;

  /** A smaller move over what may be a closure is not doubted. */
  private static final double SMALLEST = 0.02;

  /** In usual moves, each about two thirds of a deviation: more than the missing days explain. */
  private static final int CRASH = 10;

  private final boolean everyDay;

  /** For each row, the last before it with a close, or -1; and the trading days since that. */
  private final int[] before;

  private final double[] steps;

  /** The flag says whether the market trades at weekends too. */
  Holes(MarketRows rows, CheckLog log, boolean everyDay) {
    super(rows, log);
    this.everyDay = everyDay;
    before = new int[rows.size()];
    steps = new double[rows.size()];
    for (int t = 0, last = -1; t < steps.length; t++) {
      before[t] = last;
      steps[t] = last < 0 || Double.isNaN(close[t]) ? Double.NaN : tradingDay(t) - tradingDay(last);
      last = Double.isNaN(close[t]) ? last : t;
    }
  }

  /** A count of trading days. Epoch day -3 was a Monday. */
  private long tradingDay(int t) {
    long day = rows.days()[t];
    return everyDay || !rows.dated()
        ? day
        : 5 * Math.floorDiv(day + 3, 7) + Math.min(4, Math.floorMod(day + 3, 7));
  }

  /** How many rows' time a row's return spans, if a week or more is missing before it; else 1. */
  double span(int t) {
    return missing(t) >= WEEK ? steps[t] / usualStep(t) : 1;
  }

  private double missing(int t) {
    return steps[t] > WEEK ? steps[t] - usualStep(t) : 0;
  }

  private double usualStep(int t) {
    return Math.max(1, Medians.of(steps, t - ROWS_SEEN, Math.max(t, WEEK)));
  }

  /** Judges the breaks in the dates, but for those where a faulty row shows the market open. */
  void bridgeBreaks() {
    for (int t = 1; t < steps.length; t++) {
      if (missing(t) >= WEEK && !followsAFault(t) && !yearly(t) && isHole(t)) {
        keepOneRow(t);
      }
    }
  }

  /** Bridges the rows that were left out as faulty. */
  void bridgeFaults() {
    IntStream.range(1, steps.length).filter(this::followsAFault).forEach(this::keepOneRow);
  }

  private boolean followsAFault(int t) {
    return !Double.isNaN(steps[t]) && rows.lostBetween(before[t], t);
  }

  /** Whether there was a break of half the length or more, about a year before. */
  private boolean yearly(int t) {
    return missing(t) <= LONGEST_HOLIDAY
        && IntStream.range(1, t)
            .filter(s -> Math.abs(rows.days()[t] - rows.days()[s] - 365) <= DRIFT)
            .anyMatch(s -> steps[s] - usualStep(s) >= missing(t) / 2);
  }

  private boolean isHole(int t) {
    double[] moves = new double[Math.min(t - 1, ROWS_SEEN)];
    Arrays.setAll(moves, i -> Math.abs(move(t - 1 - i)));
    double usual = Medians.of(moves);
    // A crash on the day that trading resumes is larger still, or comes with heavy trading.
    boolean crash =
        Math.abs(move(t)) > CRASH * usual * Math.sqrt(span(t))
            || volume[t] > 4 * Medians.of(volume, t - ROWS_SEEN, t);
    boolean seenAYear = rows.days()[t] - rows.days()[0] > 365 + DRIFT;
    boolean noHoliday =
        everyDay || missing(t) > LONGEST_HOLIDAY || (missing(t) >= LONG_HOLIDAY && seenAYear);
    Cell cell = rows.writtenClose(t);
    String finding =
        String.format(
            Locale.ROOT,
            "%s moves by %+.1f%% from %s, over %.0f trading days that have no usable row.",
            cell.heading(),
            100 * StrictMath.expm1(move(t)),
            rows.label(before[t]),
            missing(t));
    if (noHoliday && !crash) {
      return log.repair(Check.HOLE, cell, finding);
    }
    String closure = " Unless the market was closed, that is not one row's return.";
    return Math.abs(move(t)) > Math.max(SMALLEST, 2 * usual)
        && log.doubt(
            Check.HOLE, cell, finding + closure, "only one row's share of the move is counted");
  }

  private double move(int t) {
    return before[t] < 0 ? Double.NaN : StrictMath.log(close[t] / close[before[t]]);
  }

  /** The variance of what the row saw itself, plus one row's share of the variance before that. */
  private void keepOneRow(int t) {
    // An open that copies the close before the hole is not this row's.
    double seen = Math.abs(open[t] - close[before[t]]) > 0 ? StrictMath.log(close[t] / open[t]) : 0;
    double share = (move(t) - seen) / Math.sqrt(Math.max(1, steps[t] / usualStep(t)));
    double own = Math.copySign(StrictMath.hypot(seen, share), seen + share);
    rows.rescale(t, rows.size(), StrictMath.exp(own - move(t)));
  }
}

package evovol.data.check;

import evovol.market.Frequency;
import evovol.market.Quantity;
import evovol.market.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Runs the checks that look across a market's rows and columns, in the order that they need.
 *
 * @param variances the names of the columns of variances, which have this {@code form}
 */
public record Checker(MarketRows rows, CheckLog log, List<String> variances, VarianceForm form) {
  /** Leaves out weekend rows on which the market was closed. */
  public void leaveOutWeekends() {
    new Weekends(rows, log).leaveOut();
  }

  /**
   * Makes each row a whole period: joins stubs to their rows, and leaves out an unfinished last
   * one.
   *
   * @param flags by heading, the file's columns that are 1 on a part day
   * @param counts by heading, its counts of each day's intraday records
   * @param everyDay whether the market trades at weekends too
   */
  public void keepWholePeriods(
      Supplier<Map<String, double[]>> flags,
      Supplier<Map<String, double[]>> counts,
      Frequency frequency,
      boolean everyDay) {
    Stubs stubs = new Stubs(rows, log, variances, form);
    boolean sunday = false;
    if (rows.dated() && frequency == Frequency.DAY) {
      sunday = !everyDay && stubs.joinWeekends();
    } else if (rows.dated() && frequency != Frequency.FORTNIGHT) {
      stubs.finishLastPeriod(frequency);
    }
    new UnfinishedDay(rows, log).leaveOut(flags.get(), counts.get(), sunday);
  }

  /**
   * Repairs the prices, and doubts what is suspicious in the columns as they were read. The
   * adjusted closes are used up.
   *
   * @param othersGoOn whether other markets of the same file still move on its last row
   */
  public void checkValues(boolean everyDay, boolean othersGoOn) {
    rows.columns().put(MarketRows.WRITTEN, rows.column(Role.CLOSE).clone());
    List<String> measures =
        variances.stream()
            .filter(name -> Role.named(name).orElse(Role.RV).quantity() == Quantity.VARIANCE)
            .toList();
    new Bars(rows, log).check();
    new StaleRuns(rows, log, othersGoOn).find(measures);
    Splits splits = new Splits(rows, log);
    splits.followAdjusted();
    splits.undoEvident();
    rows.columns().remove(MarketRows.ADJUSTED);
    rows.headings().remove(MarketRows.ADJUSTED);
    new PriceJumps(rows, new Holes(rows, log, everyDay), log).doubt();
    double[] prices = squaredTrueRanges();
    double[] returns = Arrays.stream(rows.column(Role.RETURN)).map(r -> r * r).toArray();
    double[] rv = rows.column(Role.RV);

    boolean priced = rows.has(Role.CLOSE);
    boolean ranged = priced && rows.has(Role.HIGH) && rows.has(Role.LOW);
    LevelBreaks.Tolerance tolerance =
        ranged ? LevelBreaks.VARIANCE_BESIDE_RANGES : LevelBreaks.VARIANCE;
    for (String column : measures) {
      new LevelBreaks(rows, log, column, tolerance, priced ? prices : returns).doubt();
    }
    new LevelBreaks(rows, log, Role.RETURN.key(), LevelBreaks.RETURN, priced ? prices : rv).doubt();
    new LevelBreaks(rows, log, Role.IV.key(), LevelBreaks.IMPLIED, priced ? prices : rv).doubt();
  }

  /**
   * Takes out of the prices what they moved on missing rows. Those without a target must be gone.
   *
   * @param ownReturns whether each row gives its own return, which then spans no missing row
   */
  public void bridgeHoles(boolean everyDay, boolean ownReturns) {
    if (!ownReturns) {
      new Holes(rows, log, everyDay).bridgeBreaks();
    }
    leaveOutRejected();
    new Holes(rows, log, everyDay).bridgeFaults();
  }

  /** Leaves out the rows that data.reject names, and in which no check found what is wrong. */
  private void leaveOutRejected() {
    List<String> rejected = log.rejectedWithoutRemedy();
    boolean[] gone = new boolean[rows.size()];
    for (int t = 0; t < gone.length && !rejected.isEmpty(); t++) {
      if (rejected.contains(rows.label(t))) {
        var cell = rows.has(Role.CLOSE) ? rows.writtenClose(t) : rows.cell(rows.main(), t);
        gone[t] = log.repair(Check.REJECTED, cell, "data.reject names it.");
      }
      if (gone[t]) {
        rows.blank(List.of(), t, t + 1);
      }
    }
    rows.keep(t -> !gone[t]);
  }

  /**
   * Holds a measured rv against the returns, once both are in one unit.
   *
   * @param stated whether the user gave data.rv.form
   */
  public void checkForm(boolean percent, int rowsPerYear, boolean stated) {
    // A column whose unit changes on the way has no one form.
    if (!log.found(Check.UNIT)) {
      new FormMismatch(rows, log, percent, rowsPerYear).check(stated);
    }
  }

  /** Refuses any of these inputs that seems to hold later values of the target. */
  public void checkInputs(String target, List<String> inputs) {
    inputs.forEach(input -> new Leaks(rows, log, target).refuse(input));
  }

  /** The square of each day's relative range, with the close before taken in. */
  private double[] squaredTrueRanges() {
    double[] close = rows.column(Role.CLOSE);
    double[] last = Numbers.previous(close);
    double[] high = rows.column(Role.HIGH);
    double[] low = rows.column(Role.LOW);
    double[] squares = new double[close.length];
    for (int t = 0; t < squares.length; t++) {
      double top = Numbers.larger(high[t], Math.max(close[t], last[t]));
      double bottom = Numbers.smaller(low[t], Math.min(close[t], last[t]));
      squares[t] = (top - bottom) * (top - bottom) / (top * bottom);
    }
    return squares;
  }
}

package evovol.data.check;

import evovol.market.Frequency;
import evovol.market.Quantity;
import evovol.market.Role;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs the checks that look across a market's rows and columns, in the order that they need. */
public final class Checker {
  private final MarketRows rows;
  private final CheckLog log;
  private final List<String> variances;
  private final VarianceForm form;

  /** Takes the names of the columns of variances, and the form that they have. */
  public Checker(MarketRows rows, CheckLog log, List<String> variances, VarianceForm form) {
    this.variances = variances;
    this.form = form;
    this.rows = rows;
    this.log = log;
  }

  /** Leaves out weekend rows on which the market was closed. */
  public void leaveOutWeekends() {
    new Weekends(rows).leaveOut(log);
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
    new UnfinishedDay(rows).leaveOut(flags.get(), counts.get(), sunday, log);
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
    new PriceJumps(rows, new Holes(rows, everyDay), log).doubt();
    double[] prices = squaredTrueRanges();
    double[] returns = rows.column(Role.RETURN).clone();
    double[] rv = rows.column(Role.RV);
    for (int t = 0; t < returns.length; t++) {
      returns[t] *= returns[t];
    }
    boolean priced = rows.has(Role.CLOSE);
    boolean ranged = priced && rows.has(Role.HIGH) && rows.has(Role.LOW);
    LevelBreaks.Leeway leeway = ranged ? LevelBreaks.VARIANCE_BESIDE_RANGES : LevelBreaks.VARIANCE;
    for (String column : measures) {
      new LevelBreaks(rows, column, leeway, priced ? prices : returns).doubt(log);
    }
    new LevelBreaks(rows, Role.RETURN.key(), LevelBreaks.RETURN, priced ? prices : rv).doubt(log);
    new LevelBreaks(rows, Role.IV.key(), LevelBreaks.IMPLIED, priced ? prices : rv).doubt(log);
  }

  /**
   * Takes out of the prices what they moved on missing rows. Those without a target must be gone.
   *
   * @param ownReturns whether each row gives its own return, which then spans no missing row
   */
  public void bridgeHoles(boolean everyDay, boolean ownReturns) {
    if (!ownReturns) {
      new Holes(rows, everyDay).bridgeBreaks(log);
    }
    leaveOutRejected();
    new Holes(rows, everyDay).bridgeFaults();
  }

  /** Leaves out the rows that data.reject names, and in which no check found what is wrong. */
  private void leaveOutRejected() {
    List<String> rejected = log.rejectedWithoutRemedy();
    if (rejected.isEmpty()) {
      return;
    }
    String heading = rows.heading(rows.main());
    double[] shown = rows.column(rows.has(Role.CLOSE) ? MarketRows.WRITTEN : rows.main().key());
    IntStream.Builder kept = IntStream.builder();
    for (int t = 0; t < rows.size(); t++) {
      if (rejected.contains(rows.label(t))
          && log.repair(
              Check.REJECTED, rows.label(t), heading, shown[t], "data.reject names it.")) {
        rows.blank(List.of(), t, t + 1);
      } else {
        kept.add(t);
      }
    }
    rows.keep(kept.build().toArray());
  }

  /**
   * Holds a measured rv against the returns, once both are in one unit.
   *
   * @param stated whether the user gave data.rv.form
   */
  public void checkForm(boolean percent, int rowsPerYear, boolean stated) {
    // A column whose unit changes on the way has no one form.
    if (!log.found(Check.UNIT)) {
      new FormMismatch(rows, percent, rowsPerYear).check(stated, log);
    }
  }

  /** Refuses any of these inputs that seems to hold later values of the target. */
  public void checkInputs(String target, List<String> inputs) {
    inputs.forEach(input -> new Leaks(rows, target).refuse(input, log));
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
      double bottom = -Numbers.larger(-low[t], -Math.min(close[t], last[t]));
      squares[t] = (top - bottom) * (top - bottom) / (top * bottom);
    }
    return squares;
  }
}

package evovol.check;

import evovol.market.Role;
import java.util.List;
import java.util.Map;

/** Runs the checks that look across a market's rows and columns, in the order that they need. */
public final class Checker {
  /** The name of the adjusted closes among the columns. No heading can hold this character. */
  public static final String ADJUSTED = "\0adjusted";

  private final MarketRows rows;
  private final CheckLog log;

  public Checker(MarketRows rows, CheckLog log) {
    this.rows = rows;
    this.log = log;
  }

  /**
   * Leaves out a last day that is unfinished.
   *
   * @param flags by heading, the file's columns that are 1 on a part day
   * @param counts by heading, its counts of each day's intraday records
   */
  public void leaveOutUnfinishedDay(Map<String, double[]> flags, Map<String, double[]> counts) {
    new UnfinishedDay(rows).leaveOut(flags, counts, log);
  }

  /** Leaves out weekend rows on which the market was closed. */
  public void leaveOutWeekends() {
    new Weekends(rows).leaveOut(log);
  }

  /**
   * Repairs the prices, and names what is suspicious in the columns as they were read. The adjusted
   * closes are used up.
   *
   * @param variances the columns of variances that are never zero
   */
  public void checkValues(List<String> variances) {
    new Bars(rows, log).check();
    new StaleRuns(rows, log).name(variances);
    double[] scale = Splits.undo(rows, ADJUSTED, log);
    rows.columns().remove(ADJUSTED);
    rows.headings().remove(ADJUSTED);
    new PriceJumps(rows, scale, log).name();
    double[] prices = squaredTrueRanges();
    double[] returns = rows.column(Role.RETURN).clone();
    double[] rv = rows.column(Role.RV);
    for (int t = 0; t < returns.length; t++) {
      returns[t] *= returns[t];
    }
    boolean priced = rows.has(Role.CLOSE);
    boolean ranged = priced && rows.has(Role.HIGH) && rows.has(Role.LOW);
    LevelBreaks.Leeway leeway = ranged ? LevelBreaks.VARIANCE_BESIDE_RANGES : LevelBreaks.VARIANCE;
    for (String column : variances) {
      new LevelBreaks(rows, column, leeway, priced ? prices : returns).name(log);
    }
    new LevelBreaks(rows, Role.RETURN.key(), LevelBreaks.RETURN, priced ? prices : rv).name(log);
    new LevelBreaks(rows, Role.IV.key(), LevelBreaks.IMPLIED, priced ? prices : rv).name(log);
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

  /** Names each of these inputs that seems to hold later values of the target. */
  public void checkInputs(String target, List<String> inputs) {
    inputs.forEach(input -> new Leaks(rows, target).name(input, log));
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

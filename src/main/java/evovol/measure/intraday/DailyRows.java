package evovol.measure.intraday;

import evovol.measure.records.DailyColumn;
import evovol.measure.records.DailyFile;
import evovol.measure.records.MeasureOptions;
import evovol.stats.Medians;
import evovol.table.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Turns each finished session into a row, from that session and earlier ones only. */
public final class DailyRows {
  private static final double FIVE_MINUTES = 300.0 * Stamp.SECOND;
  private static final int RECENT_DAYS = 22;

  private final MeasureOptions options;
  private final double jumpCritical;
  private final DailyFile file = new DailyFile();
  private final List<LocalDate> halfDays = new ArrayList<>();
  private final Map<LocalDate, double[]> everyReturn = new LinkedHashMap<>();
  private @Nullable ArealTaylor weights;
  private @Nullable SessionTape yesterday;
  private final NavigableMap<LocalDate, Integer> rolls = new TreeMap<>();
  private int sinceEarlyRecord = RECENT_DAYS;
  private int sinceLateRecord = RECENT_DAYS;

  public DailyRows(MeasureOptions options) {
    this.options = options;
    jumpCritical = options.jumpCritical();
  }

  public void add(SessionTape tape) {
    LocalDate date = tape.grid.date();
    boolean unbroken = isUnbroken(tape);
    // A market that never shuts has a last price at the first mark, so no return is lost. A new
    // contract may have none, and is then chained to the old one at its first price.
    double lastClose =
        unbroken && Double.isNaN(tape.previousClose) ? tape.open : tape.previousClose;
    double opening = unbroken ? lastClose : tape.open;
    double[] returns = tape.returns(opening);
    boolean hoursKnown = unbroken || options.text("session").isPresent();
    int to = Math.max(1, tape.endOfTrading());
    int from = hoursKnown ? 0 : Math.min(tape.firstActive(), to - 1);
    Realised realised = new Realised(Arrays.copyOfRange(returns, from, to));
    if (hoursKnown && tape.closedEarly()) {
      halfDays.add(date);
    }
    long moves = realised.moves();
    if (moves > 0) {
      addMeasures(date, realised);
      file.put(date, DailyColumn.RK, tape.kernel(opening));
    }
    addWeighted(tape, returns, StrictMath.log(tape.start(opening) / lastClose));
    long length = Math.min(to * tape.grid.interval(), tape.grid.elapsed(tape.grid.close()));
    addTotals(tape, (length - from * tape.grid.interval()) / FIVE_MINUTES);
    int usual = hoursKnown ? returns.length : Math.max(to - from, returns.length / 4);
    // Half of the intervals have no record, or three quarters no move, or the day was too calm.
    boolean thin = 2 * tape.covered() < to - from || 4 * moves < usual || unusuallyCalm(date);
    file.put(date, DailyColumn.RETURN, StrictMath.log(tape.close / lastClose));
    file.put(date, DailyColumn.INTERVALS, to - from);
    file.put(date, DailyColumn.THIN, thin ? 1 : 0);
    if (yesterday != null && tape.contract != yesterday.contract) {
      rolls.put(date, tape.contract);
      double base = Double.isNaN(lastClose) ? tape.open : lastClose;
      file.put(date, DailyColumn.ROLL_GAP, StrictMath.log(base / yesterday.close));
    }
    yesterday = tape;
  }

  /**
   * Whether the market was open from the last session into this one, however quiet. Unless the
   * hours are stated, records must lately have reached both ends of the day.
   */
  private boolean isUnbroken(SessionTape tape) {
    sinceEarlyRecord = tape.openedLate() ? sinceEarlyRecord + 1 : 0;
    sinceLateRecord = tape.closedEarly() ? sinceLateRecord + 1 : 0;
    return yesterday != null
        && yesterday.grid.close() == tape.grid.open()
        && (!yesterday.closedEarly()
            || options.text("session").isPresent()
            || Math.max(sinceEarlyRecord, sinceLateRecord) < RECENT_DAYS);
  }

  /** The days on which the contract changed, each with the new one. */
  public NavigableMap<LocalDate, Integer> rolls() {
    return rolls;
  }

  /** Whether volatility is under a fifth of its median of late, as on a holiday. */
  private boolean unusuallyCalm(LocalDate date) {
    DoubleStream recent =
        file.dates().headSet(date, false).descendingSet().stream()
            .limit(RECENT_DAYS)
            .mapToDouble(day -> file.get(day, DailyColumn.RV))
            .filter(rv -> rv > 0);
    return 25 * file.get(date, DailyColumn.RV) < Medians.upper(recent);
  }

  private void addMeasures(LocalDate date, Realised realised) {
    double jump = realised.jump(jumpCritical);
    file.put(date, DailyColumn.RV, realised.variance());
    file.put(date, DailyColumn.BV, realised.bipower(1));
    file.put(date, DailyColumn.MINRV, realised.minimum());
    file.put(date, DailyColumn.MEDRV, realised.median());
    file.put(date, DailyColumn.RQ, realised.quarticity());
    file.put(date, DailyColumn.RSV, realised.downside());
    file.put(date, DailyColumn.RSV_UP, realised.upside());
    file.put(date, DailyColumn.JUMP, jump);
    file.put(date, DailyColumn.JUMP_Z, realised.jumpStatistic());
    file.put(date, DailyColumn.CONTINUOUS, realised.variance() - jump);
  }

  private void addWeighted(SessionTape tape, double[] returns, double overnight) {
    int usual = options.session().intervals(tape.grid.interval());
    if (weights == null) {
      weights = new ArealTaylor(usual);
    }
    LocalDate date = tape.grid.date();
    // A stated half day has a shorter grid, and no move after its close.
    boolean halfDay = !options.session(date).equals(options.session());
    double[] whole = halfDay ? Arrays.copyOf(returns, usual) : returns;
    file.put(date, DailyColumn.RV_AT, weights.ofNewDay(whole));
    weights.learn(overnight, whole);
    if (options.is("weights", "whole-sample")) {
      everyReturn.put(date, whole);
    }
  }

  private void addTotals(SessionTape tape, double fiveMinuteSpans) {
    LocalDate date = tape.grid.date();
    file.put(date, DailyColumn.OPEN, tape.open);
    file.put(date, DailyColumn.HIGH, tape.high);
    file.put(date, DailyColumn.LOW, tape.low);
    file.put(date, DailyColumn.CLOSE, tape.close);
    file.put(date, DailyColumn.VOLUME, tape.volume);
    file.put(date, DailyColumn.VOLUME_5M, tape.volume / fiveMinuteSpans);
    file.put(date, DailyColumn.TRADES, Double.isNaN(tape.spreads) ? tape.trades : Double.NaN);
    file.put(date, DailyColumn.DURATION, tape.duration());
    file.put(date, DailyColumn.SPREAD, tape.spreads / tape.records);
    file.put(date, DailyColumn.SPREAD_MAX, tape.widestSpread);
  }

  /** The days whose records stop well before the stated close. */
  public List<LocalDate> halfDays() {
    return halfDays;
  }

  public DailyFile finish() {
    ArealTaylor all = weights;
    if (all != null) {
      everyReturn.forEach(
          (date, r) -> file.put(date, DailyColumn.RV_AT_LOOKAHEAD, all.variance(r)));
    }
    return file;
  }
}

package evovol.measure;

import evovol.table.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns each finished session into a row, from that session and earlier ones only. */
final class DailyRows {
  private static final double FIVE_MINUTES = 300.0 * Stamp.SECOND;
  private static final int RECENT_DAYS = 22;

  private final MeasureOptions options;
  private final double jumpCritical;
  private final DailyFile file = new DailyFile();
  private final List<LocalDate> halfDays = new ArrayList<>();
  private final Map<LocalDate, double[]> everyReturn = new LinkedHashMap<>();
  private @Nullable ArealTaylor weights;
  private @Nullable Tape yesterday;

  DailyRows(MeasureOptions options) {
    this.options = options;
    jumpCritical = options.jumpCritical();
  }

  void add(Tape tape) {
    LocalDate date = tape.grid.date();
    double lastClose = yesterday == null ? Double.NaN : yesterday.close;
    // A market that never shuts has a last price at the first mark, so no return is lost.
    boolean unbroken =
        yesterday != null && yesterday.grid.close() == tape.grid.open() && !yesterday.closedEarly();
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
    }
    addWeighted(tape, returns, StrictMath.log(tape.start(opening) / lastClose));
    long length = Math.min(to * tape.grid.interval(), tape.grid.elapsed(tape.grid.close()));
    addTotals(tape, (length - from * tape.grid.interval()) / FIVE_MINUTES);
    int usual = hoursKnown ? returns.length : Math.max(to - from, returns.length / 4);
    boolean thin = 2 * tape.covered() < to - from || 4 * moves < usual || becalmed(date);
    file.put(date, Daily.RETURN, StrictMath.log(tape.close / lastClose));
    file.put(date, Daily.INTERVALS, to - from);
    file.put(date, Daily.THIN, thin ? 1 : 0);
    yesterday = tape;
  }

  /** Whether volatility is under a fifth of its median of late, as on a holiday. */
  private boolean becalmed(LocalDate date) {
    double[] recent =
        file.dates().headSet(date, false).descendingSet().stream()
            .limit(RECENT_DAYS)
            .mapToDouble(day -> file.get(day, Daily.RV))
            .filter(rv -> rv > 0)
            .sorted()
            .toArray();
    return recent.length > 0 && 25 * file.get(date, Daily.RV) < recent[recent.length / 2];
  }

  private void addMeasures(LocalDate date, Realised realised) {
    double jump = realised.jump(jumpCritical);
    file.put(date, Daily.RV, realised.variance());
    file.put(date, Daily.BV, realised.bipower(1));
    file.put(date, Daily.MINRV, realised.minimum());
    file.put(date, Daily.MEDRV, realised.median());
    file.put(date, Daily.RQ, realised.quarticity());
    file.put(date, Daily.RSV, realised.downside());
    file.put(date, Daily.RSV_UP, realised.upside());
    file.put(date, Daily.JUMP, jump);
    file.put(date, Daily.JUMP_Z, realised.jumpStatistic());
    file.put(date, Daily.CONTINUOUS, realised.variance() - jump);
  }

  private void addWeighted(Tape tape, double[] returns, double overnight) {
    if (weights == null) {
      weights = new ArealTaylor(options.session().intervals(tape.grid.interval()));
    }
    LocalDate date = tape.grid.date();
    // A stated half day has a shorter grid, and no move after its close.
    double[] whole =
        options.session(date).equals(options.session())
            ? returns
            : Arrays.copyOf(returns, options.session().intervals(tape.grid.interval()));
    file.put(date, Daily.RV_AT, weights.variance(whole));
    weights.learn(overnight, whole);
    if (options.is("weights", "whole-sample")) {
      everyReturn.put(date, whole);
    }
  }

  private void addTotals(Tape tape, double fiveMinuteSpans) {
    LocalDate date = tape.grid.date();
    file.put(date, Daily.OPEN, tape.open);
    file.put(date, Daily.HIGH, tape.high);
    file.put(date, Daily.LOW, tape.low);
    file.put(date, Daily.CLOSE, tape.close);
    file.put(date, Daily.VOLUME, tape.volume);
    file.put(date, Daily.VOLUME_5M, tape.volume / fiveMinuteSpans);
    file.put(date, Daily.TRADES, Double.isNaN(tape.spreads) ? tape.trades : Double.NaN);
    file.put(date, Daily.DURATION, tape.duration());
    file.put(date, Daily.SPREAD, tape.spreads / tape.records);
    file.put(date, Daily.SPREAD_MAX, tape.widestSpread);
  }

  /** The days whose records stop well before the stated close. */
  List<LocalDate> halfDays() {
    return halfDays;
  }

  DailyFile finish() {
    ArealTaylor all = weights;
    if (all != null) {
      everyReturn.forEach((date, r) -> file.put(date, Daily.RV_AT_LOOKAHEAD, all.variance(r)));
    }
    return file;
  }
}

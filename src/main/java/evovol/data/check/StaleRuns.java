package evovol.data.check;

import evovol.market.Role;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Finds stretches in which a column repeats one value for longer than chance allows. */
final class StaleRuns extends RowCheck {
  /** A stretch is named if a column of its length would hold one by chance less often than this. */
  private static final double CHANCE = 0.01;

  private final boolean othersGoOn;

  /** Rows in a stretch that is named already, for another column. */
  private final boolean[] named;

  /** The flag says whether other markets of the same file still move on its last row. */
  StaleRuns(MarketRows rows, CheckLog log, boolean othersGoOn) {
    super(rows, log);
    this.othersGoOn = othersGoOn;
    named = new boolean[rows.size()];
  }

  /** Looks at these columns of variances, and then at the prices, returns and volatility. */
  void find(List<String> variances) {
    variances.forEach(column -> find(column, 2));
    IntPredicate sameRange =
        t -> high[t] > low[t] && high[t] == high[t - 1] && low[t] == low[t - 1];
    find(Role.CLOSE.key(), sameRange.and(t -> close[t] == close[t - 1]), 2);
    find(Role.CLOSE.key(), 4);
    find(Role.RETURN.key(), 4);
    find(Role.IV.key(), 4);
  }

  private void find(String column, int fewestRepeats) {
    double[] values = rows.column(column);
    find(column, t -> values[t] == values[t - 1], fewestRepeats);
  }

  private void find(String column, IntPredicate copiesLast, int fewestRepeats) {
    boolean[] repeats = new boolean[rows.size()];
    int runs = 0;
    for (int t = 1; t < repeats.length; t++) {
      repeats[t] = copiesLast.test(t);
      runs += repeats[t] && !repeats[t - 1] ? 1 : 0;
    }
    // Coarse ticks make repeats common. Runs are counted, so a long one does not excuse itself.
    double odds = (runs - 1.0) / repeats.length;
    for (int t = 1, length = 0; t <= repeats.length; t++) {
      if (t < repeats.length && repeats[t]) {
        length++;
        continue;
      }
      if (length >= fewestRepeats
          && !named[t - 1]
          && repeats.length * StrictMath.pow(2 * odds, length) < CHANCE) {
        settle(column, t - length, t);
      }
      length = 0;
    }
  }

  /**
   * The rows from first to end copy the one before them. A table of several markets is often filled
   * forward after one of them stops, and backward before one starts. Anywhere else the copies may
   * be a frozen feed or a real halt.
   */
  private void settle(String column, int first, int end) {
    double value = rows.column(column)[first];
    String seen =
        "%s repeats %s on the %s rows to %s. "
            .formatted(
                rows.heading(column), Numbers.exact(value), end - first, rows.label(end - 1));
    List<String> frozen =
        rows.columns().keySet().stream()
            .filter(name -> Arrays.stream(rows.column(name), first, end).distinct().count() == 1)
            .toList();
    boolean whole = frozen.contains(rows.main().key());
    if (whole && othersGoOn && (first == 1) != (end == rows.size())) {
      // A value that is copied is real on one of its rows. A return of zero is filled in on all.
      int real = value == 0 ? 0 : 1;
      int from = first == 1 ? 0 : first - 1 + real;
      String finding = seen + "It was filled in, as the file's other markets move.";
      if (log.repair(Check.STALE, rows.cell(column, from), finding)) {
        rows.blank(frozen, from, first == 1 ? end - real : end);
      }
    } else {
      String finding = seen + "The feed was probably stale, or trading was halted.";
      if (log.doubt(Check.STALE, rows.cell(column, first), finding, "the copies are left out")) {
        rows.blank(frozen, first, end);
      }
    }
    Arrays.fill(named, first, end, true);
  }
}

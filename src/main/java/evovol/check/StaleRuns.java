package evovol.check;

import evovol.market.Role;
import java.util.Arrays;
import java.util.List;

/** Names stretches in which a column repeats one value for longer than chance allows. */
final class StaleRuns {
  /** A stretch is named if a column of its length would hold one by chance less often than this. */
  private static final double CHANCE = 0.01;

  private final MarketRows rows;
  private final CheckLog log;

  /** Rows in a stretch that is named already, for another column. */
  private final boolean[] named;

  StaleRuns(MarketRows rows, CheckLog log) {
    this.rows = rows;
    this.log = log;
    named = new boolean[rows.size()];
  }

  /** Looks at these columns of variances, and then at the prices, returns and volatility. */
  void name(List<String> variances) {
    variances.forEach(column -> name(column, 2));
    double[] high = rows.column(Role.HIGH);
    double[] low = rows.column(Role.LOW);
    double[] close = rows.column(Role.CLOSE);
    boolean[] copies = new boolean[rows.size()];
    for (int t = 1; t < copies.length; t++) {
      copies[t] =
          high[t] > low[t]
              && high[t] == high[t - 1]
              && low[t] == low[t - 1]
              && close[t] == close[t - 1];
    }
    name(Role.CLOSE.key(), copies, 2);
    name(Role.CLOSE.key(), 4);
    name(Role.RETURN.key(), 4);
    name(Role.IV.key(), 4);
  }

  private void name(String column, int fewestRepeats) {
    double[] values = rows.columns().get(column);
    if (values != null) {
      boolean[] repeats = new boolean[values.length];
      for (int t = 1; t < values.length; t++) {
        repeats[t] = values[t] == values[t - 1];
      }
      name(column, repeats, fewestRepeats);
    }
  }

  private void name(String column, boolean[] repeats, int fewestRepeats) {
    int runs = 0;
    for (int t = 1; t < repeats.length; t++) {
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
        nameRun(column, t - length, t);
      }
      length = 0;
    }
  }

  private void nameRun(String column, int first, int end) {
    double value = rows.column(column)[first];
    String heading = rows.heading(column);
    log.name(
        Check.STALE,
        rows.label(first),
        heading,
        value,
        "%s repeats %s on the %s rows to %s. The feed was probably stale, or trading was halted."
            .formatted(heading, Numbers.exact(value), end - first, rows.label(end - 1)));
    Arrays.fill(named, first, end, true);
  }
}

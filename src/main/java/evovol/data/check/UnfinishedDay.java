package evovol.data.check;

import static evovol.data.check.Numbers.exact;

import evovol.data.check.CheckLog.Cell;
import evovol.market.Role;
import evovol.stats.Medians;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Leaves out a last row that was written before its day was over. */
final class UnfinishedDay extends RowCheck {
  private record Symptom(Cell cell, String finding) {}

  private static final int ROWS_SEEN = 20;

  /** A day that closes early still has over half of its bars, and a third of its volume. */
  private static final double SHARE_OF_BARS = 0.4;

  private static final double SHARE_OF_VOLUME = 0.15;

  private final int last;
  private final int first;

  /** The signs that the last row is unfinished, the surest first. */
  private final List<Symptom> symptoms = new ArrayList<>();

  UnfinishedDay(MarketRows rows, CheckLog log) {
    super(rows, log);
    last = rows.size() - 1;
    first = Math.max(0, last - ROWS_SEEN);
  }

  /**
   * Takes, by heading, the file's flags of a part day and its counts of intraday records.
   *
   * @param sunday whether the last row holds the first hours of a week
   */
  void leaveOut(Map<String, double[]> flags, Map<String, double[]> counts, boolean sunday) {
    if (last < ROWS_SEEN / 2 || onlyOpened()) {
      return;
    }
    flags.forEach(this::noteFlag);
    noteMissing(rows.has(Role.RV) ? Role.RV : rows.main());
    counts.forEach((heading, bars) -> noteScant(heading, bars, SHARE_OF_BARS));
    for (Role role : List.of(Role.VOLUME, Role.TRADES)) {
      noteScant(rows.heading(role), rows.column(role), SHARE_OF_VOLUME);
    }
    if (sunday) {
      symptoms.add(
          new Symptom(rows.cell(rows.main(), last), "it holds only the first hours of Monday."));
    }
    if (!symptoms.isEmpty()) {
      settle(symptoms.get(0).cell(), "the last day seems unfinished: " + symptoms.get(0).finding());
    }
  }

  private void settle(Cell cell, String finding) {
    double usual =
        Medians.of(IntStream.rangeClosed(first + 1, last).mapToDouble(this::move).toArray());
    double range = high[last] / low[last] - 1;
    // A halt or a price limit also cuts trading short, and such a day must count.
    boolean leapt = move(last) > 8 * usual || (range == 0 && move(last) > 0.01);
    boolean wild = range > 12 * usual;
    boolean measured = !Double.isNaN(cell.value());
    String halt = " But its range is wide, so trading may have been halted.";
    if (measured && leapt) {
      String kept = " It is kept, as the price leapt and trading may have been halted.";
      log.name(Check.UNFINISHED, cell, finding + kept);
    } else if ((measured && wild)
        ? log.doubt(Check.UNFINISHED, cell, finding + halt, "the row is left out")
        : log.repair(Check.UNFINISHED, cell, finding)) {
      rows.keep(t -> t < last);
    }
  }

  /** A row with an open alone is written on purpose, to forecast at the open. */
  private boolean onlyOpened() {
    return MarketRows.PRICES.stream()
        .allMatch(role -> Double.isNaN(rows.column(role)[last]) != (role == Role.OPEN));
  }

  private double move(int t) {
    return Math.abs(rows.has(Role.CLOSE) ? close[t] / close[t - 1] - 1 : returns[t]);
  }

  private void noteFlag(String heading, double[] flags) {
    if (flags[last] > 0) {
      note(heading, 1, "it is flagged as " + heading + ".");
    }
  }

  private void noteMissing(Role role) {
    double[] values = rows.column(role);
    if (Double.isNaN(values[last]) && Arrays.stream(values, first, last).noneMatch(Double::isNaN)) {
      note(rows.heading(role), Double.NaN, "it has no " + rows.heading(role) + ".");
    }
  }

  /** Under a share of the recent median, and well under every recent day. */
  private void noteScant(String heading, double[] values, double share) {
    double usual = Medians.of(values, first, last);
    double least = Arrays.stream(values, first, last).min().orElse(Double.NaN);
    if (values[last] < share * usual && values[last] < 0.6 * least) {
      String finding =
          "its %s is %s, where %s is usual.".formatted(heading, exact(values[last]), exact(usual));
      note(heading, values[last], finding);
    }
  }

  private void note(String heading, double value, String finding) {
    symptoms.add(new Symptom(new Cell(rows.label(last), heading, value), finding));
  }
}

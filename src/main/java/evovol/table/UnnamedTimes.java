package evovol.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses among columns with no heading that could each be the time. An exchange's dump numbers its
 * trades, and a large enough number reads as an epoch time.
 */
final class UnnamedTimes {
  /** A column of whole numbers whose median step is no larger than this may be a counter. */
  private static final int LARGEST_COUNTER_STEP = 10;

  private UnnamedTimes() {}

  /**
   * Whether a column holds epoch times that move one way. Without a rival, seconds are no proof.
   */
  static boolean couldBe(int column, Layout layout, boolean rivalled) {
    List<String> sample = Sampling.spread(layout.cells(column));
    String count = rivalled ? "\\d{10,19}(\\.\\d+)?" : "[12]\\d{12}(\\d{3}){0,2}|1\\d{9}\\.\\d+";
    if (layout.named(column) || !sample.stream().allMatch(cell -> cell.matches(count))) {
      return false;
    }
    DateStyle style = DateStyle.Epoch.of(sample);
    long[] times =
        sample.stream()
            .map(style::parse)
            .filter(Objects::nonNull)
            .mapToLong(Stamp::epochNano)
            .toArray();
    long rises = IntStream.range(1, times.length).filter(i -> times[i] > times[i - 1]).count();
    long falls = IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count();
    return times.length == sample.size() && 10 * Math.min(rises, falls) < Math.max(rises, falls);
  }

  /**
   * The first of the candidates if they tell the same time, if need be once counters are set aside.
   * The choice is noted, and any other case is refused.
   */
  static int choose(List<Integer> candidates, Layout layout, Origin origin) {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    List<Integer> left =
        agree(candidates, layout)
            ? candidates
            : candidates.stream().filter(c -> !counts(layout.cells(c))).toList();
    String names =
        candidates.stream().map(layout.names()::get).collect(Collectors.joining(" and "));
    if (left.isEmpty() || !agree(left, layout)) {
      throw origin.fault(
          "columns %s could each be the time. Name the right one with %s.",
          names, origin.option("date"));
    }
    origin.note(
        "columns %s could each be the time, and %s is taken. If that is wrong, set %s.",
        names, layout.names().get(left.get(0)), origin.option("date"));
    return left.get(0);
  }

  /** Whether the columns are within a month of each other, as a bar's open and close are. */
  private static boolean agree(List<Integer> columns, Layout layout) {
    Row first = layout.body().get(0);
    List<Stamp> stamps =
        columns.stream()
            .map(c -> DateStyle.Epoch.of(layout.cells(c)).parse(first.cell(c)))
            .filter(Objects::nonNull)
            .toList();
    return stamps.size() == columns.size()
        && stamps.stream().allMatch(stamp -> Math.abs(stamp.day() - stamps.get(0).day()) <= 31);
  }

  private static boolean counts(List<String> cells) {
    if (cells.size() < 2 || !cells.stream().allMatch(cell -> cell.matches("\\d{1,18}"))) {
      return false;
    }
    long[] steps = new long[cells.size() - 1];
    Arrays.setAll(
        steps, i -> Math.abs(Long.parseLong(cells.get(i + 1)) - Long.parseLong(cells.get(i))));
    Arrays.sort(steps);
    // Times repeat when one order fills several; a counter does not.
    return steps[steps.length / 10] > 0 && steps[(steps.length - 1) / 2] <= LARGEST_COUNTER_STEP;
  }
}

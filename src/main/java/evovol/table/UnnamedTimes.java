package evovol.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses among columns with no heading that could each be the time. An exchange's dump numbers its
 * trades, and a large enough number reads as an epoch time.
 */
final class UnnamedTimes {
  /** A column of whole numbers whose median step is no larger than this may be a counter. */
  private static final int LARGEST_COUNTER_STEP = 10;

  private UnnamedTimes() {}

  /** Whether numbers never turn back, and are not those of the rows. */
  static boolean inOrder(List<String> sample) {
    double[] values = sample.stream().mapToDouble(NumberStyle.POINT::parse).toArray();
    return values[0] > 1 && Arrays.stream(values).noneMatch(Double::isNaN) && turns(values) == 0;
  }

  /** The share of a series' steps that go against the rest. Zero if it never moves. */
  private static double turns(double[] values) {
    long rises = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    long falls = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return Math.min(rises, falls) / Math.max(1.0, (double) rises + falls);
  }

  /**
   * The first of the candidates if they tell the same time, if need be once counters are set aside.
   * The choice is noted, and any other case is refused.
   *
   * @param likely whether the first column of numbers is a candidate
   */
  static Optional<Integer> choose(int first, boolean likely, Layout layout) {
    List<Integer> candidates =
        layout.shape().numbers().stream()
            .filter(c -> c == first ? likely : couldBe(c, layout, likely))
            .toList();
    if (candidates.size() <= 1) {
      return candidates.stream().findFirst();
    }
    List<Integer> left =
        agree(candidates, layout)
            ? candidates
            : candidates.stream().filter(c -> !counts(layout.cells(c))).toList();
    String doubt =
        "columns "
            + String.join(" and ", candidates.stream().map(layout.names()::get).toList())
            + " could each be the time";
    if (left.isEmpty() || !agree(left, layout)) {
      throw layout.origin().fault("%s. Name the right one with {date}.", doubt);
    }
    layout
        .origin()
        .note("%s, and %d is taken. If that is wrong, set {date}.", doubt, left.get(0) + 1);
    return left.stream().findFirst();
  }

  /**
   * Whether a column holds epoch times that move one way. Without a rival, seconds are no proof.
   */
  private static boolean couldBe(int column, Layout layout, boolean rivalled) {
    List<String> sample = layout.sample(column);
    String count = rivalled ? "\\d{10,19}(\\.\\d+)?" : "[12]\\d{12}(\\d{3}){0,2}|1\\d{9}\\.\\d+";
    if (layout.named(column) || !sample.stream().allMatch(cell -> cell.matches(count))) {
      return false;
    }
    double[] times = stamps(column, layout).stream().mapToDouble(Stamp::epochNano).toArray();
    return times.length == sample.size()
        && times[0] != times[times.length - 1]
        && turns(times) < 0.09;
  }

  private static List<Stamp> stamps(int column, Layout layout) {
    return DateStyle.epoch(layout.sample(column)).stamps(layout.sample(column));
  }

  /** Whether the columns start within a month of each other, as a bar's open and close do. */
  private static boolean agree(List<Integer> columns, Layout layout) {
    int[] days =
        columns.stream()
            .flatMap(c -> stamps(c, layout).stream().limit(1))
            .mapToInt(Stamp::day)
            .toArray();
    return days.length == columns.size()
        && IntStream.of(days).allMatch(day -> Math.abs(day - days[0]) <= 31);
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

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

  /** The share of a series' steps that go against the rest. Zero if it never moves. */
  private static double turns(List<String> sample) {
    double[] values = sample.stream().mapToDouble(NumberStyle.POINT::parse).toArray();
    long rises = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    long falls = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return Math.min(rises, falls) / Math.max(1.0, (double) rises + falls);
  }

  /**
   * The first of the candidates if they tell the same time, if need be once counters are set aside.
   * The choice is noted, and any other case is refused.
   *
   * @param dateLike whether the first column of numbers reads as dates. It is then a candidate if
   *     it never turns back.
   */
  static Optional<Integer> choose(Layout layout, boolean dateLike) {
    int first = layout.shape().numbers().get(0);
    List<String> sample = layout.sample(first);
    boolean likely =
        dateLike && sample.stream().allMatch(NumberStyle.POINT::reads) && turns(sample) == 0;
    List<Integer> candidates =
        layout.columns(c -> c == first ? likely : couldBe(c, layout, likely));
    if (candidates.size() <= 1) {
      return candidates.stream().findFirst();
    }
    List<Integer> left =
        agree(candidates, layout)
            ? candidates
            : candidates.stream().filter(c -> !counts(layout.cells(c))).toList();
    String doubt = "columns %s could each be the time";
    String names = String.join(" and ", candidates.stream().map(layout.names()::get).toList());
    if (left.isEmpty() || !agree(left, layout)) {
      throw layout.origin().fault(doubt + ". Name the right one with {date}.", names);
    }
    String note = doubt + ", and %d is taken. If that is wrong, set {date}.";
    layout.origin().note(note, names, left.get(0) + 1);
    return left.stream().findFirst();
  }

  /** Whether a column holds epoch times that move one way. Whole seconds count only as rivals. */
  private static boolean couldBe(int column, Layout layout, boolean rivalled) {
    List<String> sample = layout.sample(column);
    String count = rivalled ? "\\d{10,19}(\\.\\d+)?" : "[12]\\d{12}(\\d{3}){0,2}|1\\d{9}\\.\\d+";
    return !layout.named(column)
        && sample.stream().allMatch(cell -> cell.matches(count))
        && !sample.get(0).equals(sample.get(sample.size() - 1))
        && turns(sample) < 0.09;
  }

  /** Whether the columns start within a month of each other, as a bar's open and close do. */
  private static boolean agree(List<Integer> columns, Layout layout) {
    var days =
        columns.stream()
            .map(layout::sample)
            .flatMap(sample -> DateStyle.epoch(sample).stamps(sample).stream().limit(1))
            .mapToInt(Stamp::day)
            .summaryStatistics();
    return days.getCount() == columns.size() && days.getMax() - days.getMin() <= 31;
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

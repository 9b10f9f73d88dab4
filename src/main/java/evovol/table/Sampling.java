package evovol.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Judges a column by some of its cells. */
final class Sampling {
  private static final int SAMPLED_ROWS = 200;

  private Sampling() {}

  /** A sample from all parts of a list. */
  static <T> List<T> spread(List<T> all) {
    int count = Math.min(all.size(), SAMPLED_ROWS);
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .toList();
  }

  /** Whether there are cells, and at least half of them pass. */
  static boolean mostly(List<String> cells, Predicate<String> test) {
    return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
  }
}

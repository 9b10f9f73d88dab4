package evovol.portfolio;

import evovol.stats.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * Finds closes that are hours apart, which daily files do not record. A market that closes early
 * follows the move of a later one on the next date, so their errors correlate at a lag of one.
 */
final class LateCloses {
  /**
   * A weaker lead, such as liquid stocks have over illiquid ones, is not worth the noise of sums.
   */
  private static final double LEAST_CORRELATION = 0.1;

  /**
   * Standard errors beyond √(2 ln m), which the largest of m normal variables reaches by chance.
   */
  private static final double MARGIN = 2;

  private static final int DAYS_BETWEEN_TESTS = 20;

  /** The sum of each market's errors times each one's of the day before. */
  private final double[][] lagged;

  private final double[] squares;
  private final int[] counts;
  private double[] before;
  private int days;
  private Optional<List<Integer>> found = Optional.empty();

  LateCloses(int markets) {
    lagged = new double[markets][markets];
    squares = new double[markets];
    counts = new int[markets];
    before = new double[markets];
  }

  /** Takes the next day's errors, with 0 where there is none. */
  void add(double[] errors) {
    for (int i = 0; i < errors.length; i++) {
      Vectors.addTo(lagged[i], errors[i], before);
      squares[i] += errors[i] * errors[i];
      counts[i] += errors[i] == 0 ? 0 : 1;
    }
    before = errors;
    if (++days % DAYS_BETWEEN_TESTS == 0) {
      found = strongest();
    }
  }

  /** The follower and the leader of the clearest such pair. */
  Optional<List<Integer>> found() {
    return found;
  }

  private Optional<List<Integer>> strongest() {
    Optional<List<Integer>> pair = Optional.empty();
    double highest = Math.sqrt(4 * StrictMath.log(counts.length)) + MARGIN;
    for (int i = 0; i < counts.length; i++) {
      for (int j = 0; j < counts.length; j++) {
        int shared = Math.min(counts[i], counts[j]);
        double correlation =
            Math.abs(lagged[i][j])
                / shared
                / Math.sqrt(squares[i] / counts[i] * squares[j] / counts[j]);
        if (i != j
            && correlation > LEAST_CORRELATION
            && correlation * Math.sqrt(shared) > highest) {
          highest = correlation * Math.sqrt(shared);
          pair = Optional.of(List.of(i, j));
        }
      }
    }
    return pair;
  }
}

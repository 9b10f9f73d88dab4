package evovol.model.evolved;

import evovol.model.Seed;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The dates of a window on which terms are bred, and those held out to judge them. A date is on one
 * side for every market.
 */
record Split(PanelWindow window, int[] searched, int[] heldOut) {
  /** Neighbouring days are alike, so they stay together, a month at a time. */
  private static final int LONGEST_BLOCK = 20;

  private static final int FEWEST_BLOCKS = 10;

  /** One search takes no further market once it has this many rows. */
  private static final int ENOUGH_ROWS = 5000;

  /** Draws blocks of dates until this share of them is to be searched. */
  static Split atRandom(PanelWindow window, double share, Seed seed) {
    int dates = window.dates;
    int length = Math.max(1, Math.min(LONGEST_BLOCK, dates / FEWEST_BLOCKS));
    int[] ranks = seed.and("split").permutation((dates + length - 1) / length);
    long drawn = Math.round(share * ranks.length);
    IntPredicate searched = row -> ranks[window.days[row] / length] < drawn;
    return new Split(
        window,
        IntStream.range(0, window.size()).filter(searched).toArray(),
        IntStream.range(0, window.size()).filter(searched.negate()).toArray());
  }

  /** The searched rows of markets drawn at random, so a search costs no more in a wide panel. */
  int[] sample(Seed seed) {
    int[] rows = new int[searched.length];
    int count = 0;
    for (int market : seed.and("markets").permutation(window.markets.size())) {
      if (count < ENOUGH_ROWS) {
        int first = before(window.start(market));
        int length = before(window.start(market + 1)) - first;
        System.arraycopy(searched, first, rows, count, length);
        count += length;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  private int before(int row) {
    int found = Arrays.binarySearch(searched, row);
    return found >= 0 ? found : -found - 1;
  }
}

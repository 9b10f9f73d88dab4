package evovol.model.evolved;

import evovol.model.Seed;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;

/** The rows of a window that a search sees, and those held out to judge what it finds. */
record Split(int[] searched, int[] heldOut) {
  /** Neighbouring days are alike, so they stay together, a month at a time. */
  private static final int LONGEST_BLOCK = 20;

  private static final int FEWEST_BLOCKS = 10;

  /** Draws blocks of days until this share of them is to be searched. */
  static Split atRandom(int rows, double share, Seed seed) {
    int length = Math.min(LONGEST_BLOCK, rows / FEWEST_BLOCKS);
    int[] ranks = MathArrays.natural((rows + length - 1) / length);
    MathArrays.shuffle(ranks, new MersenneTwister(seed.and("split").value()));
    long drawn = Math.round(share * ranks.length);
    return new Split(
        IntStream.range(0, rows).filter(row -> ranks[row / length] < drawn).toArray(),
        IntStream.range(0, rows).filter(row -> ranks[row / length] >= drawn).toArray());
  }
}

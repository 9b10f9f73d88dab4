package evovol.evolve;

import ec.util.MersenneTwisterFast;

/**
 * Draws the winner of a tournament with one random number, not one for each entrant. If a share p
 * of the population has a given loss or a worse one, and a share q has a worse one, the best of k
 * entrants has that loss with chance pᵏ − qᵏ. Trees of equal loss split it by their copies.
 *
 * <p>Walker's alias method samples those chances. There is one equally likely column for each
 * distinct tree, and each column is shared between that tree and at most one other, its alias.
 */
final class TournamentOdds {
  private static final double ALWAYS = 0x1p31;

  private final int entrants;
  private final int population;

  /**
   * Three numbers a column: its own tree's share of it, out of 2³¹, then the places in the
   * population of that tree and of its alias.
   */
  private final int[] columns;

  /** Each tree's chance over the mean chance, so a height of 1 fills a column. */
  private final double[] heights;

  private final int[] unsettled;
  private int size;

  TournamentOdds(SearchSettings settings) {
    entrants = settings.tournament();
    population = settings.population();
    columns = new int[3 * population];
    heights = new double[population];
    unsettled = new int[population];
  }

  /** The index of a winner in the population. */
  int draw(MersenneTwisterFast random) {
    long scaled = Integer.toUnsignedLong(random.nextInt()) * size;
    int column = 3 * (int) (scaled >>> Integer.SIZE);
    int own = (((int) scaled >>> 1) - columns[column]) >>> 31;
    return columns[column + 2 - own];
  }

  void update(Ranking ranking) {
    size = ranking.size();
    int left = population;
    double noBetter = 1;
    for (int first = 0, end = 0; first < size; first = end) {
      int copies = 0;
      for (; end < size && ranking.tied(first, end); end++) {
        copies += ranking.copies(end);
      }
      left -= copies;
      double worse = power((double) left / population);
      double perCopy = size * (noBetter - worse) / copies;
      for (int rank = first; rank < end; rank++) {
        heights[rank] = perCopy * ranking.copies(rank);
      }
      noBetter = worse;
    }
    level(ranking);
  }

  /**
   * Gives each column of height below 1 an alias, whose own height is lowered by what it gives. The
   * work list holds the columns below 1 at its front, and the others at its back.
   */
  private void level(Ranking ranking) {
    int shorts = 0;
    int talls = size;
    for (int rank = 0; rank < size; rank++) {
      unsettled[heights[rank] < 1 ? shorts++ : --talls] = rank;
      columns[3 * rank + 1] = ranking.index(rank);
      columns[3 * rank + 2] = ranking.index(rank);
    }
    while (shorts > 0 && talls < size) {
      int low = unsettled[--shorts];
      int high = unsettled[talls];
      columns[3 * low] = (int) (heights[low] * ALWAYS);
      columns[3 * low + 2] = ranking.index(high);
      heights[high] -= 1 - heights[low];
      if (heights[high] < 1) {
        talls++;
        unsettled[shorts++] = high;
      }
    }
  }

  private double power(double share) {
    double power = 1;
    for (int i = 0; i < entrants; i++) {
      power *= share;
    }
    return power;
  }
}

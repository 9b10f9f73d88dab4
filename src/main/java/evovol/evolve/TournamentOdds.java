package evovol.evolve;

import ec.util.MersenneTwisterFast;

/**
 * Draws the winner of a tournament with one random number, by Walker's alias method. If a share p
 * of the population is no better than a tree and q is worse, the trees of that loss win a
 * tournament of k with chance pᵏ − qᵏ, which they split by their numbers.
 */
final class TournamentOdds {
  private static final double ALWAYS = 0x1p31;

  private final int entrants;
  private final int population;

  /** For each column: its own tree's chance out of 2³¹, that tree's index and the other's. */
  private final int[] columns;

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

  /** Tops up each short column from a tall one. The short pile up from 0, the tall from the end. */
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

package evovol.evolve;

/**
 * Gives each tree the number of tournaments that it would win, without holding any. If a share p of
 * the population has a given loss or a worse one, and a share q has a worse one, the best of k
 * entrants has that loss with chance pᵏ − qᵏ. Trees of equal loss split it by their copies.
 *
 * <p>Expected wins become whole numbers by Baker's (1987) stochastic universal sampling: they are
 * laid end to end, best tree first, and a tree wins once for each whole number that its stretch
 * covers. A random offset makes that fair.
 */
final class TournamentOdds {
  private TournamentOdds() {}

  /**
   * Writes each rank's wins, which add up to the number of tournaments.
   *
   * @param offset a random number from 0 up to 1
   */
  static void wins(
      Generation trees, Ranking ranking, int entrants, int tournaments, double offset, int[] wins) {
    int population = 0;
    for (int tree = 0; tree < trees.size(); tree++) {
      population += trees.copies(tree);
    }
    int left = population;
    int given = 0;
    double noBetter = 1;
    for (int first = 0, end = 0; first < ranking.size(); first = end) {
      int tied = 0;
      for (; end < ranking.size() && ranking.tied(first, end); end++) {
        tied += trees.copies(ranking.tree(end));
      }
      left -= tied;
      double worse = power((double) left / population, entrants);
      double perCopy = (noBetter - worse) / tied;
      for (int rank = first; rank < end; rank++) {
        tied -= trees.copies(ranking.tree(rank));
        double wonByOthers = worse + perCopy * tied;
        int reached = Math.min((int) (tournaments * (1 - wonByOthers) + offset), tournaments);
        wins[rank] = Math.max(reached - given, 0);
        given += wins[rank];
      }
      noBetter = worse;
    }
  }

  private static double power(double share, int exponent) {
    double power = 1;
    double square = share;
    for (int bits = exponent; bits > 0; bits >>= 1, square *= square) {
      power *= (bits & 1) == 0 ? 1 : square;
    }
    return power;
  }
}

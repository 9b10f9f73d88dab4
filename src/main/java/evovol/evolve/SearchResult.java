package evovol.evolve;

import java.util.List;

/**
 * What one search found.
 *
 * @param best the candidate on the front with the least loss
 * @param front the best tree of each size, smallest first, each with less error than the one before
 * @param convergence each generation's least loss, as the search saw it in {@code float}
 * @param bred individuals in all generations
 * @param evaluated how many of them were new trees, and so had to be evaluated
 */
public record SearchResult(
    Candidate best, List<Candidate> front, List<Double> convergence, long bred, long evaluated) {
  public SearchResult {
    front = List.copyOf(front);
    convergence = List.copyOf(convergence);
  }
}

package evovol.evolve;

import evovol.formula.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** What a search has achieved: the best trees of each size, and each generation's least loss. */
final class SearchProgress {
  /**
   * A loss in {@code float} can flatter a tree, so this many earlier bests of each size are kept.
   */
  private static final int HOLDERS_KEPT = 8;

  private static final double FLOAT_TOLERANCE = 1.001;

  private record Holder(int[] genes, float loss) {}

  private final Genome genome;
  private final SizeArchive<Holder> holders = new SizeArchive<>(Holder::loss, HOLDERS_KEPT, 0);
  private final List<Double> convergence = new ArrayList<>();
  private final float[] leastLoss = new float[SearchSettings.LARGEST_SIZE + 1];
  private long evaluated;

  SearchProgress(Genome genome) {
    this.genome = genome;
    Arrays.fill(leastLoss, Float.POSITIVE_INFINITY);
  }

  /** Takes note of a tree that has just been evaluated. */
  void add(int[] genes, int size, float loss) {
    evaluated++;
    if (loss < leastLoss[size]) {
      leastLoss[size] = loss;
      holders.add(new Holder(Arrays.copyOf(genes, size), loss), size);
    }
  }

  void endGeneration(float leastLossInIt) {
    convergence.add((double) leastLossInIt);
  }

  SearchResult result(SearchSettings settings, TrainingSet data, Objective objective) {
    List<Candidate> front = front(settings, objective);
    if (front.isEmpty()) {
      Expression mean = Expression.constant(data.mean(data.target()));
      front.add(new Candidate(mean, mean, data.rmse(data.evaluate(mean))));
    }
    Candidate best =
        front.stream()
            .min(Comparator.comparingDouble(c -> settings.loss(c.rmse(), c.size())))
            .orElseThrow();
    long bred = (long) settings.population() * convergence.size();
    return new SearchResult(best, front, convergence, bred, evaluated);
  }

  /** Scores again, in {@code double}, each record holder that may beat all the smaller trees. */
  private List<Candidate> front(SearchSettings settings, Objective objective) {
    List<Candidate> front = new ArrayList<>();
    double toBeat = Double.POSITIVE_INFINITY;
    for (List<Holder> ofOneSize : holders.bySize()) {
      Candidate winner = null;
      for (Holder tree : ofOneSize) {
        double promised = tree.loss() / settings.loss(1, tree.genes().length);
        if (promised >= toBeat) {
          break;
        }
        Interrupts.check();
        Expression expression = genome.decode(tree.genes());
        Candidate scored = objective.score(expression);
        if (scored.rmse() < toBeat) {
          winner = scored;
          toBeat = scored.rmse();
        }
        if (scored.rmse() <= promised * FLOAT_TOLERANCE) {
          break;
        }
      }
      if (winner != null) {
        front.add(winner);
      }
    }
    return front;
  }
}

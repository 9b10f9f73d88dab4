package evovol.evolve;

import ec.EvolutionState;
import ec.Statistics;
import evovol.formula.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a search has achieved: the best trees of each size, and each generation's least loss. */
public final class BestBySize extends Statistics {
  private static final long serialVersionUID = 1L;

  /** Earlier record holders are kept in case the latest owes its place to rounding. */
  private static final int HOLDERS_KEPT = 8;

  private static final double FLOAT_TOLERANCE = 1.001;

  private final transient Map<Integer, Deque<Tree>> holders = new TreeMap<>();
  private final transient List<Double> convergence = new ArrayList<>();
  private final float[] leastLoss = new float[SearchSettings.LARGEST_SIZE + 1];
  private long evaluated;

  public BestBySize() {
    Arrays.fill(leastLoss, Float.POSITIVE_INFINITY);
  }

  /** Takes note of a tree that has just been evaluated. */
  void add(Tree tree) {
    evaluated++;
    int size = tree.genes.length;
    if (tree.loss() < leastLoss[size]) {
      leastLoss[size] = tree.loss();
      Deque<Tree> ofThisSize = holders.computeIfAbsent(size, unused -> new ArrayDeque<>());
      ofThisSize.addFirst(tree);
      if (ofThisSize.size() > HOLDERS_KEPT) {
        ofThisSize.removeLast();
      }
    }
  }

  @Override
  public void postEvaluationStatistics(EvolutionState state) {
    convergence.add((double) SearchState.of(state).ranking.tree(0).loss());
  }

  SearchResult result(SearchState search) {
    SearchSettings settings = search.settings;
    List<Candidate> front = front(search);
    if (front.isEmpty()) {
      Expression mean = Expression.constant(search.data.mean(search.data.target()));
      front.add(Candidate.score(mean, search.data, false));
    }
    Candidate best =
        front.stream()
            .min(Comparator.comparingDouble(c -> settings.loss(c.rmse(), c.size())))
            .orElseThrow();
    long bred = (long) settings.population() * convergence.size();
    return new SearchResult(best, front, convergence, bred, evaluated);
  }

  /** Scores again, in {@code double}, each record holder that may beat all the smaller trees. */
  private List<Candidate> front(SearchState search) {
    List<Candidate> front = new ArrayList<>();
    double toBeat = Double.POSITIVE_INFINITY;
    for (Deque<Tree> ofOneSize : holders.values()) {
      Candidate winner = null;
      for (Tree tree : ofOneSize) {
        double promised = tree.loss() / search.settings.loss(1, tree.genes.length);
        if (promised >= toBeat) {
          break;
        }
        SearchState.stopIfInterrupted();
        Expression expression = Genome.decode(tree.genes, search.data.names());
        Candidate scored =
            Candidate.score(expression, search.data, search.settings.linearScaling());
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

package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Terms from which to build a short sum, with their cross-products. Those give the least squared
 * error of any subset without another pass over the rows.
 */
final class TermPool {
  /** The subsets of each size that are extended further. */
  private static final int BEAM = 8;

  /** A term must add this share of its own variance to those before it in a subset. */
  private static final double LEAST_NOVELTY = 1e-4;

  /** Beside its own nodes a term costs a plus, a times and a coefficient. */
  private static final int NODES_TO_JOIN = 3;

  /**
   * A term and its centred values.
   *
   * @param products with the values of each earlier term, and last with its own
   */
  record Term(Expression formula, int nodes, double[] values, double[] products) {}

  /** Some terms, the nodes that they take, and the sum of squares that they leave. */
  record Subset(List<Term> terms, int nodes, double squares) {}

  /**
   * A subset in the course of a Cholesky decomposition.
   *
   * @param directions for each member, the pool's terms' coordinates along what was new in it
   * @param novelty each term's sum of squares that the members leave
   * @param promise each term's product with the residual
   */
  private record State(
      Subset subset, List<double[]> directions, double[] novelty, double[] promise) {}

  private record Move(State from, int term, double squares) {}

  private final double[] response;
  private final List<Term> terms = new ArrayList<>();
  private final Set<Expression> seen = new HashSet<>();

  TermPool(double[] response) {
    this.response = Vectors.centred(response);
  }

  void add(Expression formula, double[] values) {
    if (seen.add(formula)) {
      double[] centred = Vectors.centred(values);
      double[] products = new double[terms.size() + 1];
      terms.add(new Term(formula, formula.size() + NODES_TO_JOIN, centred, products));
      Arrays.setAll(products, j -> Vectors.dot(centred, terms.get(j).values()));
    }
  }

  /** By beam search, the best subset of each number of nodes that beats all smaller ones. */
  List<Subset> front(int mostNodes) {
    List<List<Move>> moves =
        Stream.<List<Move>>generate(ArrayList::new).limit(mostNodes + 1L).toList();
    State empty =
        new State(
            new Subset(List.of(), 0, Vectors.dot(response, response)),
            List.of(),
            terms.stream().mapToDouble(t -> t.products()[t.products().length - 1]).toArray(),
            terms.stream().mapToDouble(t -> Vectors.dot(t.values(), response)).toArray());
    List<Subset> front = new ArrayList<>(List.of(empty.subset()));
    listMoves(empty, moves);
    for (List<Move> ofOneSize : moves) {
      for (Move move : bestDistinct(ofOneSize)) {
        State state = made(move);
        listMoves(state, moves);
        if (isClearlyBelow(move.squares(), front.get(front.size() - 1).squares())) {
          front.add(state.subset());
        }
      }
    }
    return front;
  }

  private void listMoves(State state, List<List<Move>> moves) {
    for (int j = 0; j < terms.size(); j++) {
      int nodes = state.subset().nodes() + terms.get(j).nodes();
      if (nodes < moves.size() && state.novelty()[j] > LEAST_NOVELTY * product(j, j)) {
        double gain = state.promise()[j] * state.promise()[j] / state.novelty()[j];
        moves.get(nodes).add(new Move(state, j, state.subset().squares() - gain));
      }
    }
  }

  /** Equal errors are the same terms in another order, or others that span the same space. */
  private static List<Move> bestDistinct(List<Move> moves) {
    moves.sort(Comparator.comparingDouble(Move::squares));
    List<Move> best = new ArrayList<>();
    for (int i = 0; i < moves.size() && best.size() < BEAM; i++) {
      if (i == 0 || isClearlyBelow(moves.get(i - 1).squares(), moves.get(i).squares())) {
        best.add(moves.get(i));
      }
    }
    return best;
  }

  private static boolean isClearlyBelow(double squares, double other) {
    return squares < other - 1e-7 * Math.abs(other);
  }

  private State made(Move move) {
    State from = move.from();
    int added = move.term();
    double[] direction = new double[terms.size()];
    Arrays.setAll(direction, j -> product(added, j));
    from.directions().forEach(earlier -> Vectors.addTo(direction, -earlier[added], earlier));
    double length = Math.sqrt(from.novelty()[added]);
    double[] novelty = from.novelty().clone();
    for (int j = 0; j < direction.length; j++) {
      direction[j] /= length;
      novelty[j] -= direction[j] * direction[j];
    }
    double[] promise = from.promise().clone();
    Vectors.addTo(promise, -promise[added] / length, direction);
    Term term = terms.get(added);
    Subset subset =
        new Subset(
            with(from.subset().terms(), term),
            from.subset().nodes() + term.nodes(),
            move.squares());
    return new State(subset, with(from.directions(), direction), novelty, promise);
  }

  private double product(int i, int j) {
    return terms.get(Math.max(i, j)).products()[Math.min(i, j)];
  }

  private static <T> List<T> with(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}

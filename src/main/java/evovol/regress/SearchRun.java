package evovol.regress;

import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Expression.Constant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/**
 * One run: it makes first formulas in one of several ways, and refines them until its work is
 * spent.
 */
final class SearchRun {
  /** How a run makes its first formulas. Runs that begin alike tend to stall alike. */
  enum Opening {
    /** A product of powers and evolved factors. */
    PRODUCT,
    /** Whole formulas by genetic programming. */
    WHOLE,
    /** Terms added one at a time to a constant. */
    SUM,
    /** Terms added for the target's square, for a law under a root. */
    SQUARE,

    /** The best formulas of the earlier runs. */
    CONTINUE
  }

  /**
   * The fall in the log of the RMSE that a node must bring, when the data have little noise. An
   * approximation gains this much from its nodes for ever, and a law gains far more.
   */
  private static final double[] LAW_NODE_COSTS = {0.3, 0.05, 0.15, 0.1};

  /** For the same reason, a run on such data refines only formulas up to one of these sizes. */
  private static final int[] LAW_SIZES = {18, 24, 30, 40};

  /** One move in this many is a genetic search, which costs as much as several others. */
  private static final int MOVES_A_SEARCH = 4;

  private final Workspace space;
  private final GeneticSearches searches;
  private final Random random;
  private final boolean noisy;
  private final Front front;
  private final Refiner refiner;
  private final Set<Expression> expanded = new HashSet<>();

  /**
   * Prepares a run.
   *
   * @param noisy whether earlier runs suggest that no formula fits closely
   */
  SearchRun(Workspace space, GeneticSearches searches, Random random, boolean noisy) {
    this.space = space;
    this.searches = searches;
    this.random = random;
    this.noisy = noisy;
    front = new Front(space);
    refiner = new Refiner(space, front);
  }

  Front front() {
    return front;
  }

  void adopt(List<Expression> formulas) {
    formulas.stream().takeWhile(unused -> !front.hasExactFit()).forEach(refiner::adopt);
  }

  /** Takes formulas that have been fitted already, and evolves whole ones from them. */
  void resume(List<Expression> formulas) {
    formulas.forEach(formula -> front.add(space.criterion.score(formula)));
    adopt(searches.wholes(space, formulas));
  }

  void searchWholes() {
    adopt(searches.wholes(space, List.of()));
  }

  void searchProducts(double noise) {
    FactorSearch search = new FactorSearch(space, noise);
    search.run(
        searches,
        random,
        product -> {
          refiner.adopt(product);
          return front.hasExactFit();
        });
    space.spend(search.spent());
  }

  /** Refines until the workspace has counted so much work in all, or the fit is exact. */
  void refine(long work) {
    if (front.hasExactFit()) {
      return;
    }
    TermLibrary library = new TermLibrary(space, front.best().formula().variables(), random);
    int room = Math.max(1, space.vocabulary.maxSize() - 2);
    int largest = noisy ? room : Math.min(room, LAW_SIZES[random.nextInt(LAW_SIZES.length)]);
    for (int move = 0; space.spent() < work && !front.hasExactFit(); move++) {
      double nodeCost =
          noisy
              ? space.criterion.breakEven()
              : LAW_NODE_COSTS[random.nextInt(LAW_NODE_COSTS.length)];
      Comparator<Scored> promise =
          Comparator.comparingDouble(m -> StrictMath.log(m.rmse()) + nodeCost * m.size());
      List<Scored> members =
          (noisy ? front.members().stream() : front.contenders())
              .filter(member -> member.size() <= largest)
              .sorted(promise)
              .toList();
      Optional<Scored> fresh =
          members.stream()
              .limit(noisy ? 3 : members.size())
              .filter(member -> !expanded.contains(shape(member.formula())))
              .findFirst();
      if (fresh.isPresent() && move % MOVES_A_SEARCH != MOVES_A_SEARCH - 1) {
        expanded.add(shape(fresh.get().formula()));
        refiner.expand(fresh.get().formula(), library, Math.min(nodeCost, 0.05), !noisy);
      } else {
        Scored parent = members.get(random.nextInt(Math.min(3, members.size())));
        refiner.evolve(parent.formula(), searches, nodeCost, random);
      }
    }
  }

  /** The formula without the values of its constants. */
  private static Expression shape(Expression formula) {
    return formula.mapLeaves(
        leaf -> leaf instanceof Constant c && c.value() % 1 != 0 ? constant(0.5) : leaf);
  }
}

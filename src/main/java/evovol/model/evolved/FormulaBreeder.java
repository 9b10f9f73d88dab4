package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.Simplifier;
import evovol.model.Seed;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Evolves the terms of one short formula. They are chosen to fit a {@link Teacher}.
 *
 * <p>The pool starts with every input alone. Each round breeds a further term and a rival to each
 * present one on the searched dates, and mutates the look-backs of the present ones. It admits
 * those that hold on the held-out dates, and chooses again.
 */
final class FormulaBreeder {
  private static final double SEARCHED_SHARE = 0.5;

  /** A term is admitted if its held-out slope is at least this share of its searched slope. */
  private static final double LEAST_HELD_OUT_SLOPE = 0.4;

  /**
   * A product pays for so many more nodes. In a crisis both factors leave their range at once, and
   * the forecast goes far wrong, which the window gives no sign of.
   */
  private static final int NODES_FOR_A_PRODUCT = 20;

  final Split split;
  private final PanelWindow window;
  private final Seed seed;
  private final TermSearch searches;
  private final Lookbacks lookbacks;
  private final TermPool pool;
  private final TermChoice choice;
  private final Teacher teacher;
  private final double nodePrice;

  /** The tree from which each term of the pool came, before any change of its look-backs. */
  private final Map<Expression, Expression> trees = new HashMap<>();

  /**
   * Prepares the pool.
   *
   * @param teacher fitted to the same window
   * @param ownPenalty how hard each market's slopes are drawn to the shared ones
   */
  FormulaBreeder(
      PanelWindow window,
      Teacher teacher,
      TermSearch searches,
      Lookbacks lookbacks,
      FormulaLimits limits,
      double ownPenalty,
      Seed seed) {
    this.window = window;
    this.searches = searches;
    this.lookbacks = lookbacks;
    this.seed = seed;
    nodePrice = limits.nodePrice();
    split = Split.atRandom(window, SEARCHED_SHARE, seed);
    int[] starts =
        IntStream.rangeClosed(0, window.markets.size()).map(window::start).distinct().toArray();
    this.teacher = teacher;
    pool = new TermPool(starts, teacher.values, teacher.weights, ownPenalty);
    for (Expression tree : searches.givenTrees()) {
      add(term(tree), tree, window.table.values(term(tree)));
    }
    choice = new TermChoice(pool, limits);
  }

  /** The chosen terms last, after each smaller sum that is left as the least useful is dropped. */
  List<List<Expression>> evolve(int rounds) {
    List<Integer> chosen = choice.improved(List.of(), false);
    for (int round = 0; round < rounds; round++) {
      List<String> used =
          chosen.stream()
              .map(j -> searches.expanded(Objects.requireNonNull(trees.get(pool.term(j)))))
              .flatMap(tree -> tree.variables().stream())
              .distinct()
              .toList();
      for (int k = -1; k < chosen.size(); k++) {
        // A term of inputs that the formula already has needs no room for more.
        boolean narrow = round % 2 == 1 && !used.isEmpty();
        double[] residuals = pool.residuals(chosen, k);
        int[] rows = split.sample(seed.and(round).and(k));
        Optional<Expression> present =
            k < 0 ? Optional.empty() : Optional.ofNullable(trees.get(pool.term(chosen.get(k))));
        for (Expression tree :
            searches.front(narrow ? used : window.table.names(), present, rows, residuals, seed)) {
          admit(term(tree), tree, residuals);
        }
        if (present.isPresent()) {
          for (Expression mutant :
              lookbacks.mutantsOf(pool.term(chosen.get(k)), seed.and(round).and(k))) {
            admit(mutant, present.get(), residuals);
          }
        }
      }
      chosen = choice.improved(chosen, round == rounds - 1);
    }
    return choice.eliminations(chosen).stream()
        .map(subset -> subset.stream().map(pool::term).toList())
        .toList();
  }

  /** Some terms of the pool, with the constants that bring them closest to the teacher. */
  PanelSum fit(List<Expression> terms) {
    return teacher.withIntercepts(pool.sums(terms.stream().map(pool::indexOf).toList()));
  }

  private void admit(Expression term, Expression tree, double[] residuals) {
    // A sum would be several terms in the guise of one, and make the formula hard to read.
    if (pool.indexOf(term) < 0
        && !term.variables().isEmpty()
        && !term.isSum()
        && !hidesAConstant(term)) {
      double[] values = window.table.values(term);
      double searched = teacher.weights.slope(values, residuals, split.searched());
      if (teacher.weights.slope(values, residuals, split.heldOut()) / searched
          > LEAST_HELD_OUT_SLOPE) {
        add(term, tree, values);
      }
    }
  }

  /** In max(x, christmas) the indicator stands for 0, and would mislead a reader. */
  private boolean hidesAConstant(Expression term) {
    return (term.calls(Op.MIN, Op.MAX)
            && term.arguments().stream().filter(this::isIndicator).count() == 1)
        || term.arguments().stream().anyMatch(this::hidesAConstant);
  }

  /** An input that is zero on most days. */
  private boolean isIndicator(Expression argument) {
    return argument instanceof Expression.Variable input
        && 4 * Arrays.stream(window.table.column(input.name())).filter(x -> x != 0).count()
            < window.size();
  }

  private void add(Expression term, Expression tree, double[] values) {
    double variance = ClusteredVariance.along(window, teacher.sum.pseudoResiduals(), values);
    long products = term.nodes().filter(FormulaBreeder::isProduct).count();
    long nodes = term.size() + TermChoice.NODES_TO_JOIN + NODES_FOR_A_PRODUCT * products;
    pool.add(term, values, nodePrice * nodes * variance);
    trees.put(term, tree);
  }

  /** Of two factors that vary, or a power. */
  private static boolean isProduct(Expression node) {
    return node.calls(Op.SQUARE, Op.POWER)
        || (node.calls(Op.MULTIPLY)
            && node.arguments().stream().noneMatch(x -> x.variables().isEmpty()));
  }

  private Expression term(Expression tree) {
    Expression folded = TermSearch.rounded(Simplifier.simplify(tree));
    return Simplifier.simplify(bare(Simplifier.simplify(searches.expanded(folded))));
  }

  /** A constant that is added to a term, or multiplies it, would only repeat the regression's. */
  private static Expression bare(Expression term) {
    if (term instanceof Expression.Call call && (call.isSum() || call.calls(Op.MULTIPLY))) {
      for (int side = 0; side < 2; side++) {
        if (call.argument(side) instanceof Expression.Constant) {
          return bare(call.argument(1 - side));
        }
      }
    }
    return term;
  }
}

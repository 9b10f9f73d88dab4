package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import evovol.regress.Screening.Insertion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One run: it makes first formulas, and improves the best of them one move at a time until its work
 * is spent. A move adds a library term or an evolved one, puts a function round part of a term,
 * fits the powers afresh, or removes a part. Each result has its constants fitted and is pruned.
 */
final class SearchRun {
  /**
   * The fall in the log of the RMSE that a node must bring, when the data have little noise. An
   * approximation gains this much from its nodes for ever, and a law gains far more.
   */
  private static final double[] LAW_NODE_COSTS = {0.3, 0.05, 0.15, 0.1};

  /** For the same reason, a run on such data refines only formulas up to one of these sizes. */
  private static final int[] LAW_SIZES = {18, 24, 30, 40};

  /** One move in this many is a genetic search, which costs as much as several others. */
  private static final int MOVES_A_SEARCH = 4;

  private static final int POINTS_TRIED = 5;
  private static final int KEPT = 2;
  private static final int TRIAL_STEPS = 5;
  private static final int FULL_STEPS = 20;

  private final Workspace space;
  private final GeneticSearches searches;
  private final Random random;
  private final boolean noisy;
  private final Pruner pruner;
  private final Exponents exponents;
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
    pruner = new Pruner(space);
    exponents = new Exponents(space);
  }

  /** Evolves whole formulas, starting from any that have been fitted already. */
  void searchWholes(List<Expression> fitted) {
    if (!space.hasExactFit()) {
      fitted.forEach(space::add);
      searches.wholes(space, fitted).forEach(this::adopt);
    }
  }

  void searchProducts(double noise) {
    if (!space.hasExactFit()) {
      new FactorSearch(space, noise).run(searches, random, this::adopt);
    }
  }

  /** Fits a formula that comes from elsewhere, with every coefficient that it could have. */
  void adopt(Expression formula) {
    if (space.hasExactFit()) {
      return;
    }
    ConstantFit plain = pruner.compact(formula, TRIAL_STEPS);
    if (plain.rmse() < 1.5 * space.toBeat(plain.tape().size())) {
      pruner.prune(widened(plain.formula()).descend(FULL_STEPS).formula());
    }
  }

  /** Refines until the workspace has counted so much work in all, or the fit is exact. */
  void refine(long work) {
    if (space.hasExactFit()) {
      return;
    }
    TermLibrary library = new TermLibrary(space, space.best().formula().variables(), random);
    int room = Math.max(1, space.vocabulary.trees.maxSize() - 2);
    int largest = noisy ? room : Math.min(room, LAW_SIZES[random.nextInt(LAW_SIZES.length)]);
    for (int move = 0; space.spent() < work && !space.hasExactFit(); move++) {
      double nodeCost =
          noisy
              ? space.criterion.breakEven()
              : LAW_NODE_COSTS[random.nextInt(LAW_NODE_COSTS.length)];
      Comparator<Scored> promise =
          Comparator.comparingDouble(m -> StrictMath.log(m.rmse()) + nodeCost * m.size());
      List<Scored> members =
          (noisy ? space.front().stream() : space.contenders())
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
        expand(fresh.get().formula(), library, Math.min(nodeCost, 0.05));
      } else {
        Scored parent = members.get(random.nextInt(Math.min(3, members.size())));
        evolve(parent.formula(), nodeCost);
      }
    }
  }

  /** The formula without the values of its constants. */
  private static Expression shape(Expression formula) {
    return formula.mapLeaves(
        leaf -> leaf instanceof Constant c && c.value() % 1 != 0 ? constant(0.5) : leaf);
  }

  /** Tries every kind of move but evolution. Powers and functions are tried only for a law. */
  private void expand(Expression formula, TermLibrary library, double nodeCost) {
    pruner.shrink(formula, KEPT);
    ConstantFit fit = widened(formula).descend(TRIAL_STEPS);
    if (!Double.isFinite(fit.rmse())) {
      return;
    }
    Expression wide = fit.formula();
    List<Expression> grown = new ArrayList<>();
    for (Insertion insertion :
        Screening.of(fit, space, library, nodeCost).stream().limit(POINTS_TRIED).toList()) {
      grown.addAll(insertion.point().filled(wide, insertion.term(), space.vocabulary));
    }
    List<Expression> best = keepBest(grown, nodeCost);
    if (!noisy && !space.hasExactFit()) {
      keepBest(FunctionInsertion.of(fit, space), nodeCost);
      Stream.concat(Stream.of(formula), best.stream().limit(1))
          .takeWhile(unused -> !space.hasExactFit())
          .forEach(start -> exponents.refitted(start).ifPresent(this::adopt));
    }
  }

  /** Evolves a new term for a random insertion point, while all the other constants may move. */
  private void evolve(Expression formula, double nodeCost) {
    ConstantFit fit = widened(formula).descend(TRIAL_STEPS);
    List<InsertionPoint> points =
        Double.isFinite(fit.rmse()) ? InsertionPoint.all(fit, space) : List.of();
    if (points.isEmpty()) {
      return;
    }
    InsertionPoint point = points.get(random.nextInt(3) == 0 ? 0 : random.nextInt(points.size()));

    List<double[]> given = new ArrayList<>(Arrays.asList(fit.jacobian()));
    given.add(point.sensitivity());
    PartialError error =
        new PartialError(space.data, fit.residual(), given, point.sensitivity(), false);
    List<Expression> grown = new ArrayList<>();
    for (Expression tree : searches.parts(space, error, List.of()).stream().limit(3).toList()) {
      Expression shifted =
          point.multiplies()
              ? fit.formula()
              : NormalForm.replaced(fit.formula(), point.node(), n -> call(Op.ADD, n, constant(0)));
      grown.addAll(point.filled(shifted, NormalForm.widenedInside(tree), space.vocabulary));
    }
    keepBest(grown, nodeCost);
  }

  /** Gives each formula a few steps, and the best of them many more and a pruning. */
  private List<Expression> keepBest(List<Expression> formulas, double nodeCost) {
    List<ConstantFit> fits = new ArrayList<>();
    formulas.forEach(formula -> fits.add(space.fit(formula).descend(TRIAL_STEPS)));
    fits.removeIf(fit -> !space.bounds(fit.formula()));
    fits.sort(
        Comparator.comparingDouble(
            fit -> StrictMath.log(fit.rmse()) + nodeCost * fit.tape().size()));
    List<Expression> kept = new ArrayList<>();
    for (ConstantFit fit : fits.subList(0, Math.min(KEPT, fits.size()))) {
      if (Double.isFinite(fit.rmse()) && !space.hasExactFit()) {
        kept.add(pruner.prune(fit.descend(FULL_STEPS).formula()).formula());
      }
    }
    for (ConstantFit fit : fits.subList(kept.size(), Math.min(2 * KEPT, fits.size()))) {
      pruner.compact(fit.formula(), 1);
    }
    return kept;
  }

  private ConstantFit widened(Expression formula) {
    space.spend(2000L * formula.size());
    return space.fit(NormalForm.widened(formula));
  }
}

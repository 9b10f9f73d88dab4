package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.regress.Screening.Insertion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Improves the members of a front one move at a time. A move adds a library term or an evolved one,
 * bends a term, fits the powers afresh, or removes a part. Each result has its constants fitted and
 * is pruned.
 */
final class Refiner {
  private static final int POINTS_TRIED = 5;
  private static final int KEPT = 2;
  private static final int TRIAL_STEPS = 5;
  private static final int FULL_STEPS = 20;

  private final Workspace space;
  private final Front front;
  private final Pruner pruner;
  private final Exponents exponents;

  Refiner(Workspace space, Front front) {
    this.space = space;
    this.front = front;
    pruner = new Pruner(space, front);
    exponents = new Exponents(space);
  }

  /** Fits a formula that comes from elsewhere, with every coefficient that it could have. */
  void adopt(Expression formula) {
    ConstantFit plain = pruner.compact(formula, TRIAL_STEPS);
    if (plain.rmse() < 1.5 * front.toBeat(plain.tape().size())) {
      pruner.prune(widened(plain.formula()).descend(FULL_STEPS).formula());
    }
  }

  /** Tries every kind of move but evolution. Powers and bends are tried only for a law. */
  void expand(Expression formula, TermLibrary library, double nodeCost, boolean forLaw) {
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
    if (forLaw && !front.hasExactFit()) {
      keepBest(FunctionInsertion.of(fit, space), nodeCost);
      Stream.concat(Stream.of(formula), best.stream().limit(1))
          .takeWhile(unused -> !front.hasExactFit())
          .forEach(start -> exponents.refitted(start).ifPresent(this::adopt));
    }
  }

  /** Evolves a new term for a random insertion point, while all the other constants may move. */
  void evolve(Expression formula, GeneticSearches searches, double nodeCost, Random random) {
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
      if (Double.isFinite(fit.rmse()) && !front.hasExactFit()) {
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

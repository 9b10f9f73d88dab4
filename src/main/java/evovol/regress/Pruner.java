package evovol.regress;

import static evovol.formula.Expression.constant;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import evovol.formula.Tape;
import evovol.stats.NormalEquations;
import evovol.stats.OrthogonalColumns;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Makes formulas smaller. It predicts what each removal would cost from the derivatives at the fit,
 * as in Hassibi and Stork's (1993) optimal brain surgeon, and refits only the most promising. Every
 * formula that it fits is offered to the workspace.
 */
record Pruner(Workspace space) {
  private static final int STEPS = 8;

  /** How many removals in a row may fail before pruning ends. */
  private static final int PATIENCE = 2;

  /** A constant this near to ±1, in a fit that is otherwise exact, is taken to be that. */
  private static final double NEGLIGIBLE = 1e-9;

  /** One node replaced, with the criterion that is predicted after a refit. */
  private record Removal(int node, UnaryOperator<Expression> change, double criterion) {}

  /** The formula in its shortest form, refitted. */
  ConstantFit compact(Expression formula, int steps) {
    Expression compact = NormalForm.compact(formula);
    space.spend(3000L * formula.size());
    ConstantFit fit = space.fit(compact);
    if (!Double.isFinite(fit.rmse()) || !space.vocabulary.allows(compact)) {
      fit = space.fit(space.vocabulary.simplified(formula));
    }
    space.add(space.criterion.score(fit.descend(steps)));
    return fit;
  }

  /** Offers the workspace the shortest arrangement of a formula. That is too slow for every fit. */
  void rearrange(Expression formula) {
    Expression shortest = Rearrangement.shortest(formula).mapLeaves(Pruner::withoutRoundingError);
    space.add(space.vocabulary.simplified(shortest));
  }

  /** Removes nodes for as long as the criterion improves. */
  ConstantFit prune(Expression formula) {
    ConstantFit fit = compact(formula, STEPS);
    if (space.criterion.isExact(fit.rmse())) {
      ConstantFit rounded = compact(fit.formula().mapLeaves(Pruner::withoutRoundingError), STEPS);
      fit = space.criterion.isExact(rounded.rmse()) ? rounded : fit;
    }
    while (true) {
      ConstantFit smaller = improvement(fit);
      if (smaller == fit) {
        return fit;
      }
      fit = smaller;
    }
  }

  /** Tries the cheapest removals even if they do not pay, as they may lead to a better shape. */
  void shrink(Expression formula, int tries) {
    ConstantFit fit = space.fit(formula);
    for (Removal removal : removals(fit).stream().limit(tries).toList()) {
      apply(removal, fit);
    }
  }

  private ConstantFit improvement(ConstantFit fit) {
    Scored now = space.criterion.score(fit);
    boolean exact = space.criterion.isExact(fit.rmse());
    // An exact fit is worth more tries: each failure there is certain, and the run is over.
    int patience = exact ? 6 * PATIENCE : PATIENCE;
    double bar = space.criterion.of(now.rmse(), now.size() + 2);
    for (Removal removal : removals(fit).stream().limit(patience).toList()) {
      if (exact || removal.criterion() < bar) {
        ConstantFit smaller = apply(removal, fit);
        Scored after = space.criterion.score(smaller);
        if (after.size() < now.size() && space.criterion.of(after) <= space.criterion.of(now)) {
          return smaller;
        }
      }
    }
    return fit;
  }

  private ConstantFit apply(Removal removal, ConstantFit fit) {
    return compact(NormalForm.replaced(fit.formula(), removal.node(), removal.change()), STEPS);
  }

  /** Most promising first. */
  private List<Removal> removals(ConstantFit fit) {
    List<Removal> removals = new ArrayList<>();
    if (Double.isFinite(fit.rmse())) {
      double[][] jacobian = fit.jacobian();
      addConstants(fit, jacobian, removals);
      addSubtrees(fit, jacobian, removals);
    }
    removals.removeIf(removal -> Double.isNaN(removal.criterion()));
    removals.sort(Comparator.comparingDouble(Removal::criterion));
    return removals;
  }

  /** A term's coefficient or an added constant may become 0, and a coefficient ±1. */
  private void addConstants(ConstantFit fit, double[][] jacobian, List<Removal> removals) {
    Tape tape = fit.tape();
    double[] variances = NormalEquations.of(jacobian).variances();
    double[] constants = fit.constants();
    for (int j = 0; j < constants.length; j++) {
      int node = tape.nodeOfConstant(j);
      int term = node;
      while (isProduct(tape, tape.parent(term))) {
        term = tape.parent(term);
      }
      double value = constants[j];
      if (tape.parent(term) >= 0 && tape.node(tape.parent(term)).isSum()) {
        int saved = tape.end(term) - term + 1;
        removals.add(removal(fit, node, x -> constant(0), value * value / variances[j], saved));
        if (term == node) {
          addPhase(fit, node, value, variances[j], removals);
        }
      }
      if (term != node && tape.node(tape.parent(node)).calls(Op.MULTIPLY)) {
        double sign = Math.copySign(1, value);
        double rise = (value - sign) * (value - sign) / variances[j];
        removals.add(removal(fit, node, x -> constant(sign), rise, 2));
      }
    }
  }

  /** A phase near a multiple of π/2 may go, if the sine becomes a cosine or changes its sign. */
  private void addPhase(
      ConstantFit fit, int node, double value, double variance, List<Removal> removals) {
    Tape tape = fit.tape();
    int wave = tape.parent(node);
    while (wave >= 0 && tape.node(wave).isSum()) {
      wave = tape.parent(wave);
    }
    double miss = Math.IEEEremainder(value, Math.PI / 2);
    if (wave >= 0 && miss != value && tape.node(wave).calls(Op.SIN, Op.COS)) {
      removals.add(removal(fit, wave, NormalForm::withoutPhase, miss * miss / variance, 2));
    }
  }

  /** A factor or an argument may become the constant that is nearest to it. */
  private void addSubtrees(ConstantFit fit, double[][] jacobian, List<Removal> removals) {
    Tape tape = fit.tape();
    OrthogonalColumns span = OrthogonalColumns.of(jacobian);
    tape.differentiate(space.scale, true);
    space.spend((long) space.rows() * (tape.size() + jacobian.length) * (jacobian.length + 4) / 2);
    for (int node = 1; node < tape.size(); node++) {
      Expression subtree = tape.node(node);
      boolean partOfChain =
          (isProduct(tape, node) && isProduct(tape, tape.parent(node)))
              || (subtree.isSum() && tape.node(tape.parent(node)).isSum());
      if (subtree instanceof Constant || partOfChain) {
        continue;
      }
      double[] slope = tape.slope(node);
      double[] effect = MathArrays.ebeMultiply(slope, tape.values(node));
      double nearest = Vectors.dot(effect, slope) / Vectors.squares(slope);
      if (Double.isFinite(nearest)) {
        Vectors.addTo(effect, -nearest, slope);
        double before = 0;
        // What a constant inside the subtree could make up for goes with the subtree.
        if (Criterion.constants(subtree) == 0) {
          Vectors.addTo(effect, 1, fit.residual());
          span.sweep(effect);
          before = Vectors.squares(fit.residual());
        }
        int saved = tape.end(node) - node + 1;
        removals.add(
            removal(fit, node, x -> constant(nearest), Vectors.squares(effect) - before, saved));
      }
    }
  }

  private Removal removal(
      ConstantFit fit, int node, UnaryOperator<Expression> change, double rise, int nodesSaved) {
    double rmse = Math.sqrt(Math.max(fit.rmse() * fit.rmse() + rise / space.rows(), 0));
    return new Removal(node, change, space.criterion.of(rmse, fit.tape().size() - nodesSaved));
  }

  private static boolean isProduct(Tape tape, int node) {
    return node >= 0 && tape.node(node).calls(Op.MULTIPLY, Op.DIVIDE);
  }

  private static Expression withoutRoundingError(Expression leaf) {
    return leaf instanceof Constant c && Math.abs(Math.abs(c.value()) - 1) < NEGLIGIBLE
        ? constant(Math.signum(c.value()))
        : leaf;
  }
}

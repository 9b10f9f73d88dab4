package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import evovol.stats.NormalEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Many children of one parent, of which only the most promising is fitted: brood selection (Tackett
 * 1994). Each child adds a term, drops one, or does both. Its loss after one Gauss-Newton step in
 * all constants follows from the parent's derivatives, at a small share of the cost of a fit.
 */
@SuppressWarnings("ReferenceEquality")
final class Brood {
  /**
   * A new term with its derivative's products with itself, the residuals and the parent's Jacobian.
   */
  private record Tangent(double squares, double gradient, double[] products) {}

  private record Child(double score, Supplier<Expression> formula) {}

  private final Law parent;
  private final double loss;
  private final double nodePrice;
  private final Complexity complexity;
  private final Linearised at;
  private final List<Child> children = new ArrayList<>();

  Brood(LawFit parent, LaneTable table, LawLoss lawLoss, double nodePrice, Complexity complexity) {
    this.complexity = complexity;
    this.parent = parent.law();
    this.loss = parent.loss();
    this.nodePrice = nodePrice;
    at = new Linearised(new LawValues(this.parent, table), lawLoss);
  }

  /** A child with site + c·term in the site's place. The term may be the constant 1. */
  void add(Expression site, Expression term) {
    offer(site, false, term, c -> Expression.call(Op.ADD, site, times(c, term)), cost(term) + 3);
  }

  /** A child with site · exp(c·term) in the site's place. */
  void multiply(Expression site, Expression term) {
    offer(
        site,
        false,
        Expression.call(Op.MULTIPLY, site, term),
        c -> Expression.call(Op.MULTIPLY, site, Expression.call(Op.EXP, times(c, term))),
        cost(term) + 4);
  }

  /** A child with c·term in the place of a scaled term or constant. */
  void swap(Expression old, Expression term) {
    offer(old, true, term, c -> times(c, term), cost(term) + 2 - saving(old));
  }

  /** A child without a scaled term or constant of a sum. */
  void drop(Expression old) {
    Law.Use use = parent.uses(old).get(0);
    Expression rest = use.call().argument(1 - use.argument());
    Tangent none = new Tangent(0, 0, new double[at.gradient.length]);
    offer(
        old,
        true,
        none,
        step -> parent.moved(step, parent.root, use.call(), rest),
        nodePrice * (-1 - saving(old)) - complexity.ofTerm(old));
  }

  private static Expression times(double coefficient, Expression term) {
    return term instanceof Constant
        ? new Constant(coefficient)
        : LawSyntax.scaled(coefficient, term);
  }

  private void offer(
      Expression site,
      boolean drops,
      Expression term,
      DoubleFunction<Expression> replacement,
      int nodes) {
    at.sensitivity.prepare(site);
    Tangent tangent =
        at.values.trying(
            term,
            values -> {
              Sensitivity.Change change = at.sensitivity.along(site, values);
              double squares = at.dot(change, change);
              return new Tangent(squares, at.gradientOf(change), at.productsWith(change));
            });
    if (tangent.squares() > 0) {
      offer(
          site,
          drops,
          tangent,
          step -> parent.moved(step, parent.root, site, replacement.apply(step[step.length - 1])),
          nodePrice * nodes + addedCharge(site, replacement.apply(1)));
    }
  }

  private double addedCharge(Expression site, Expression replacement) {
    return site == LawSyntax.mainSum(parent.root) && replacement.calls(Op.ADD)
        ? complexity.ofTerm(replacement.argument(1))
        : complexity.ofTerm(replacement) - complexity.ofTerm(site);
  }

  /**
   * Solves for the new coefficient, which comes last, together with the constants that are kept.
   */
  private void offer(
      Expression site,
      boolean drops,
      Tangent tangent,
      Function<double[], Expression> child,
      double price) {
    int count = at.gradient.length;
    double[][] products = Arrays.copyOf(at.products, count + 1);
    products[count] = Arrays.copyOf(tangent.products(), count + 1);
    products[count][count] = tangent.squares();
    double[] gradient = Arrays.copyOf(at.gradient, count + 1);
    gradient[count] = tangent.gradient();
    double estimate = loss;
    int dropped = drops ? parent.indexOf(LawSyntax.coefficient(site)) : -1;
    if (dropped >= 0) {
      // Dropping c·x adds c times that constant's column to the residuals.
      double c = parent.fitted.get(dropped).value();
      estimate += 2 * c * gradient[dropped] + c * c * products[dropped][dropped];
      for (int j = 0; j <= count; j++) {
        gradient[j] += c * products[j][dropped];
      }
      for (int j = 0; j < count; j++) {
        products[j] = standsOutside(site, parent.fitted.get(j)) ? products[j] : new double[count];
      }
    }
    NormalEquations equations = NormalEquations.damped(products, Linearised.LEAST_DAMPING);
    estimate -= equations.explained(gradient);
    if (Double.isFinite(estimate)) {
      children.add(
          new Child(estimate / loss + price, () -> child.apply(equations.solve(gradient))));
    }
  }

  /** Whether a node would still be in the law without the site. */
  private boolean standsOutside(Expression site, Expression node) {
    if (node == site || node == parent.root) {
      return node != site;
    }
    for (Law.Use use : parent.uses(node)) {
      if (standsOutside(site, use.call())) {
        return true;
      }
    }
    return false;
  }

  /** About how many nodes a term adds, where a part of the parent takes only a name. */
  private int cost(Expression term) {
    if (term instanceof Constant) {
      return -1;
    }
    return term instanceof Call call && parent.nodes.stream().noneMatch(node -> node == term)
        ? 1 + call.arguments().stream().mapToInt(part -> Math.max(1, cost(part))).sum()
        : Math.min(2, term.size());
  }

  private int saving(Expression old) {
    return parent.uses(old).size() > 1 && !LawSyntax.isScaled(old)
        ? Math.min(2, old.size())
        : 1 + old.arguments().stream().mapToInt(this::saving).sum();
  }

  /** The children, the most promising first. */
  Stream<Expression> ranked() {
    return children.stream()
        .sorted(Comparator.comparingDouble(Child::score))
        .map(child -> child.formula().get());
  }
}

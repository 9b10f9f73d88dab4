package evovol.evolve.law;

import ec.Individual;
import ec.util.Parameter;
import evovol.evolve.TreeFitness;
import evovol.formula.Expression;
import org.jspecify.annotations.Nullable;

/**
 * The individual that ECJ breeds. Its law is fitted when it is evaluated, and never changes after.
 */
public final class LawIndividual extends Individual {
  private static final long serialVersionUID = 1L;

  final transient LawFit fit;
  final double heldOutLoss;

  /** The factor by which its {@link Complexity} raises its loss. */
  private final double charge;

  private final int nodes;

  /** One that is yet to be fitted. */
  LawIndividual(Law law, int nodes) {
    this(new LawFit(law, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY, nodes, 0, 0);
    evaluated = false;
  }

  LawIndividual(LawFit fit, double heldOutLoss, int nodes, double nodePrice, double charge) {
    this.fit = fit;
    this.heldOutLoss = heldOutLoss;
    this.nodes = nodes;
    TreeFitness own = new TreeFitness();
    this.charge = StrictMath.exp(charge);
    own.set(loss() * StrictMath.exp(nodePrice * nodes));
    fitness = own;
    evaluated = true;
  }

  /** The law, of columns that have been divided by their typical sizes. */
  public Expression expression() {
    return fit.law().root;
  }

  /** On the searched rows, with the charge for its bends but none for its size. */
  public double loss() {
    return charge * fit.loss();
  }

  /** Its nodes as it is printed, with all definitions. */
  @Override
  public long size() {
    return nodes;
  }

  @Override
  public LawIndividual clone() {
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LawIndividual individual
        && expression().equals(individual.expression());
  }

  @Override
  public int hashCode() {
    return expression().hashCode();
  }

  @Override
  public Parameter defaultBase() {
    return new Parameter("law").push("individual");
  }

  @Override
  public String toString() {
    return expression().text();
  }
}

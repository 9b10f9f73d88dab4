package evovol.evolve;

import ec.Individual;
import ec.util.Parameter;
import evovol.formula.Expression;
import org.jspecify.annotations.Nullable;

/**
 * The individual that ECJ breeds: a formula, as an array of genes in prefix order. A tree never
 * changes, so members of a population may be one object, and {@link #clone} returns the tree
 * itself. An operator makes a child with {@link #with}.
 */
public final class Tree extends Individual {
  private static final long serialVersionUID = 1L;

  final int[] genes;

  /** The hash of the genes, as {@link SubtreeIndex} defines it. */
  final long key;

  final transient Genome genome;

  Tree(Genome genome, int[] genes) {
    this.genome = genome;
    this.genes = genes;
    key = SubtreeIndex.key(genes);
    fitness = new TreeFitness();
  }

  /** The formula, in the names of the search's inputs. */
  public Expression expression() {
    return genome.decode(genes);
  }

  /** A tree of the same search with another formula, or this tree if that is too large or deep. */
  public Tree with(Expression formula) {
    return genome.settings.fits(formula) ? new Tree(genome, genome.encode(formula)) : this;
  }

  /** RMSE × (1 + penalty × nodes); infinite if the formula is not finite on some row. */
  public float loss() {
    return ((TreeFitness) fitness).value();
  }

  void setLoss(double loss) {
    ((TreeFitness) fitness).set(loss);
    evaluated = true;
  }

  @Override
  public Tree clone() {
    return this;
  }

  @Override
  public long size() {
    return genes.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tree tree && key == tree.key;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(key);
  }

  @Override
  public Parameter defaultBase() {
    return new Parameter("tree").push("individual");
  }

  @Override
  public String toString() {
    return expression().text();
  }
}

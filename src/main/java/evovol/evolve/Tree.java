package evovol.evolve;

import ec.Individual;
import ec.util.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * A formula as a prefix array of {@link Gene}s. Its genes never change, so all the equal members of
 * a population are one object, evaluated once.
 */
final class Tree extends Individual {
  private static final long serialVersionUID = 1L;

  final int[] genes;
  final long key;

  /** Found by the {@link TreeCache} when the tree first becomes a parent, which most never do. */
  transient @Nullable CutPoints sites;

  /** The {@link Ranking}'s tally while it counts a population, and 0 at other times. */
  int copies;

  Tree(int[] genes) {
    this(genes, SubtreeIndex.key(genes));
  }

  Tree(int[] genes, long key) {
    this.genes = genes;
    this.key = key;
    fitness = new Loss();
  }

  float loss() {
    return ((Loss) fitness).value();
  }

  void setLoss(double loss) {
    ((Loss) fitness).set(loss);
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
    return TreeSpecies.BASE.push("individual");
  }
}

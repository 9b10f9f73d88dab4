package evovol.evolve;

import ec.Individual;
import ec.util.MersenneTwisterFast;
import ec.util.Parameter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A formula as a prefix array of {@link Gene}s. Its genes never change, so all the equal members of
 * a population are one object, evaluated once.
 */
final class Tree extends Individual {
  private static final long serialVersionUID = 1L;

  /** Koza's nine cuts in ten at a function, out of 2¹⁶. */
  private static final int AT_A_FUNCTION = (int) (0.9 * 0x10000);

  final int[] genes;
  private final int hash;
  private int @Nullable [] sites;
  private int functions;

  Tree(int[] genes, int hash) {
    this.genes = genes;
    this.hash = hash;
    fitness = new Loss();
  }

  Loss loss() {
    return (Loss) fitness;
  }

  /** A random {@link Site}. */
  int pickSite(MersenneTwisterFast random) {
    int[] all = sites == null ? findSites() : sites;
    int bits = random.nextInt();
    int fraction = bits >>> 16;
    return (bits & 0xffff) < AT_A_FUNCTION
        ? all[(fraction * functions) >>> 16]
        : all[functions + ((fraction * (all.length - functions)) >>> 16)];
  }

  /** Most trees never become parents, so this waits until one does. */
  private int[] findSites() {
    for (int gene : genes) {
      functions += Math.min(Gene.arity(gene), 1);
    }
    sites = Site.all(genes, functions);
    return sites;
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
    return other instanceof Tree tree && Arrays.equals(genes, tree.genes);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public Parameter defaultBase() {
    return TreeSpecies.BASE.push("individual");
  }
}

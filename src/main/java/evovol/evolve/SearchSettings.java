package evovol.evolve;

import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.List;

/**
 * How to search. A tree's loss is its RMSE × (1 + sizePenalty × nodes). {@link SearchKeys} makes
 * these settings, and holds each within its range.
 *
 * @param generations counts the first, random one
 * @param ecj components and parameters that the user names to ECJ
 */
public record SearchSettings(
    int population,
    int generations,
    Trees trees,
    double sizePenalty,
    Breeding breeding,
    EcjSettings ecj) {
  public static final int LARGEST_DEPTH = 30;
  public static final int LARGEST_SIZE = 255;

  /**
   * What the trees of any generation may be.
   *
   * @param functions those that new nodes are drawn from; any but {@link Op#CLAMP}
   * @param constants whether a terminal may be a random number, first drawn from [−2, 2]
   * @param maxDepth a lone terminal has depth 1
   * @param seeds formulas that join the first generation
   */
  public record Trees(
      List<Op> functions, boolean constants, int maxDepth, int maxSize, List<Expression> seeds) {
    public Trees with(int depth, int size, List<Expression> firstFormulas) {
      return new Trees(functions, constants, depth, size, firstFormulas);
    }

    public Trees seeded(List<Expression> firstFormulas) {
      return with(maxDepth, maxSize, firstFormulas);
    }

    /** Whether a formula is within the limits on size and depth. */
    public boolean fits(Expression formula) {
      return formula.size() <= maxSize && formula.depth() <= maxDepth;
    }
  }

  /**
   * How a generation comes from the one before.
   *
   * @param tournament how many are drawn to choose one parent
   * @param elites how many of the best pass on unchanged
   * @param crossover the chance that a child comes from swapping subtrees
   * @param mutation the chance that it is a mutant; any other child is a copy
   */
  public record Breeding(int tournament, int elites, double crossover, double mutation) {}

  public SearchSettings with(Trees other) {
    return new SearchSettings(population, generations, other, sizePenalty, breeding, ecj);
  }

  double loss(double rmse, int size) {
    return rmse * (1 + sizePenalty * size);
  }
}

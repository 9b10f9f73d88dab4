package evovol.evolve;

import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.List;

/**
 * How to search. A tree's loss is its RMSE × (1 + sizePenalty × nodes).
 *
 * @param functions those that new nodes are drawn from; any but {@link Op#CLAMP}
 * @param constants whether a terminal may be a random number, first drawn from [−2, 2]
 * @param generations counts the first, random one
 * @param maxDepth of any tree in any generation; a lone terminal has depth 1
 * @param maxSize the most nodes in any tree
 * @param tournament how many are drawn to choose one parent
 * @param elites how many of the best pass to the next generation unchanged
 * @param crossover the chance that a child comes from swapping subtrees
 * @param mutation the chance that it is a mutant; any other child is a copy
 * @param linearScaling whether to judge a + b·tree, with a and b from least squares
 * @param seeds formulas that join the first generation
 * @param ecj components and parameters that the user names to ECJ
 */
public record SearchSettings(
    List<Op> functions,
    boolean constants,
    int population,
    int generations,
    int maxDepth,
    int maxSize,
    int tournament,
    int elites,
    double crossover,
    double mutation,
    double sizePenalty,
    boolean linearScaling,
    List<Expression> seeds,
    EcjSettings ecj) {
  public static final int LARGEST_POPULATION = 10_000_000;
  public static final int LARGEST_TOURNAMENT = 100;
  public static final int LARGEST_DEPTH = 30;
  public static final int LARGEST_SIZE = 255;

  public SearchSettings {
    functions = List.copyOf(functions);
    seeds = List.copyOf(seeds);
    if (functions.isEmpty() || functions.contains(Op.CLAMP)) {
      throw new IllegalArgumentException("A search needs functions of one or two arguments");
    }
    require("population", population, 2, LARGEST_POPULATION);
    require("generations", generations, 1, Integer.MAX_VALUE);
    require("maxDepth", maxDepth, 1, LARGEST_DEPTH);
    require("maxSize", maxSize, 1, LARGEST_SIZE);
    require("tournament", tournament, 1, LARGEST_TOURNAMENT);
    require("elites", elites, 0, population - 1);
    require("crossover", crossover, 0, 1);
    require("mutation", mutation, 0, 1);
    require("crossover + mutation", crossover + mutation, 0, 1);
    require("sizePenalty", sizePenalty, 0, 1);
  }

  /** Starts from Koza's operators, the paper's functions and depth, and 1,000 × 50. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these settings. */
  public Builder toBuilder() {
    return builder()
        .functions(functions)
        .constants(constants)
        .population(population)
        .generations(generations)
        .maxDepth(maxDepth)
        .maxSize(maxSize)
        .tournament(tournament)
        .elites(elites)
        .crossover(crossover)
        .mutation(mutation)
        .sizePenalty(sizePenalty)
        .linearScaling(linearScaling)
        .seeds(seeds)
        .ecj(ecj);
  }

  double loss(double rmse, int size) {
    return rmse * (1 + sizePenalty * size);
  }

  private static void require(String name, double value, int lowest, int highest) {
    if (!(value >= lowest && value <= highest)) {
      throw new IllegalArgumentException(
          name + " must be from " + lowest + " to " + highest + ", not " + value);
    }
  }

  /** Collects the settings by name. */
  public static final class Builder {
    private List<Op> functions = Op.PAPER;
    private boolean constants;
    private int population = 1000;
    private int generations = 50;
    private int maxDepth = 6;
    private int maxSize = LARGEST_SIZE;
    private int tournament = 7;
    private int elites = 1;
    private double crossover = 0.9;
    private double mutation;
    private double sizePenalty;
    private boolean linearScaling;
    private List<Expression> seeds = List.of();
    private EcjSettings ecj = EcjSettings.NONE;

    private Builder() {}

    public Builder functions(List<Op> value) {
      functions = value;
      return this;
    }

    public Builder constants(boolean value) {
      constants = value;
      return this;
    }

    public Builder population(int value) {
      population = value;
      return this;
    }

    public Builder generations(int value) {
      generations = value;
      return this;
    }

    public Builder maxDepth(int value) {
      maxDepth = value;
      return this;
    }

    public Builder maxSize(int value) {
      maxSize = value;
      return this;
    }

    public Builder tournament(int value) {
      tournament = value;
      return this;
    }

    public Builder elites(int value) {
      elites = value;
      return this;
    }

    public Builder crossover(double value) {
      crossover = value;
      return this;
    }

    public Builder mutation(double value) {
      mutation = value;
      return this;
    }

    public Builder sizePenalty(double value) {
      sizePenalty = value;
      return this;
    }

    public Builder linearScaling(boolean value) {
      linearScaling = value;
      return this;
    }

    public Builder seeds(List<Expression> value) {
      seeds = value;
      return this;
    }

    Builder ecj(EcjSettings value) {
      ecj = value;
      return this;
    }

    public SearchSettings build() {
      return new SearchSettings(
          functions,
          constants,
          population,
          generations,
          maxDepth,
          maxSize,
          tournament,
          elites,
          crossover,
          mutation,
          sizePenalty,
          linearScaling,
          seeds,
          ecj);
    }
  }
}

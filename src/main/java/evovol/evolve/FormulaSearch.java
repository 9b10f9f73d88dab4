package evovol.evolve;

import evovol.formula.kernel.Kernels;

/** Genetic programming: searches for a formula of the inputs that is close to the target. */
public final class FormulaSearch {
  private FormulaSearch() {}

  /**
   * One run, on the calling thread. The same arguments give the same bits on any machine.
   *
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
   * @throws evovol.error.BadInputException if a seed formula breaks a limit or names no input, or a
   *     component that the user named to ECJ fails
   */
  public static SearchResult run(SearchSettings settings, TrainingSet data, long seed) {
    return run(settings, data, seed, Kernels.best());
  }

  /** One run on the data's inputs that judges its trees by another objective. */
  public static SearchResult run(
      SearchSettings settings, TrainingSet data, Objective objective, long seed) {
    return new SearchState(settings, data, objective, seed, Kernels.best()).search();
  }

  /** The same run, with the same result, on the given kernels. */
  public static SearchResult run(
      SearchSettings settings, TrainingSet data, long seed, Kernels kernels) {
    return new SearchState(settings, data, seed, kernels).search();
  }
}

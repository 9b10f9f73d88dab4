package evovol.evolve;

import ec.EvolutionState;
import ec.Individual;
import ec.Problem;
import ec.simple.SimpleProblemForm;

/** Gives a tree its loss on the training rows. */
final class TreeProblem extends Problem implements SimpleProblemForm {
  private static final long serialVersionUID = 1L;

  private final transient SearchSettings settings;
  private final transient ColumnInterpreter interpreter;
  private final transient ColumnError error;

  TreeProblem(SearchState search) {
    settings = search.settings;
    interpreter = new ColumnInterpreter(search.data, settings, search.kernels);
    error = new ColumnError(search.data, settings.linearScaling(), search.kernels);
  }

  @Override
  public void evaluate(EvolutionState state, Individual individual, int subpopulation, int thread) {
    Tree tree = (Tree) individual;
    double rmse = error.rmse(interpreter.evaluate(tree.genes));
    tree.loss().set(settings.loss(rmse, tree.genes.length));
    tree.evaluated = true;
  }
}

package evovol.evolve;

import ec.EvolutionState;
import ec.Problem;

/** Gives a tree its loss on the training rows: from memory, or else by evaluating it. */
final class TreeProblem extends Problem {
  private static final long serialVersionUID = 1L;

  private final transient SearchSettings settings;
  private final transient LossCache known;
  private final transient Tree[] batch = new Tree[LossCache.BATCH];
  private final transient ColumnInterpreter interpreter;
  private final transient Objective error;

  TreeProblem(SearchState search) {
    settings = search.settings;
    known = new LossCache(settings);
    interpreter = new ColumnInterpreter(search.data, settings, search.genome, search.kernels);
    error = search.objective;
  }

  /** Sees that each tree has a loss, and reports each one that had to be evaluated. */
  void evaluate(Ranking trees, BestBySize records) {
    for (int next = 0; next < trees.size(); ) {
      int count = 0;
      for (; count < batch.length && next < trees.size(); next++) {
        batch[count] = trees.tree(next);
        count += batch[count].evaluated ? 0 : 1;
      }
      known.recall(batch, count);
      for (int i = 0; i < count; i++) {
        if (!batch[i].evaluated) {
          evaluate(batch[i]);
          records.add(batch[i]);
        }
      }
    }
  }

  private void evaluate(Tree tree) {
    Interrupts.check();
    double rmse = error.rmse(interpreter.evaluate(tree.genes));
    tree.setLoss(settings.loss(rmse, tree.genes.length));
    known.remember(tree);
  }

  @Override
  public void closeContacts(EvolutionState state, int result) {
    known.release();
  }
}

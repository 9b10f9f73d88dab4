package evovol.evolve;

import ec.Evaluator;
import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;
import java.util.Arrays;

/**
 * Gives each distinct tree of a generation its loss, from the cache or else by evaluating it, and
 * ranks them. It also carries trees between ECJ's population and the search's {@link Generation}.
 */
public final class TreeEvaluator extends Evaluator {
  private static final long serialVersionUID = 1L;

  private final int[] genes = new int[SearchSettings.LARGEST_SIZE];

  /** There is no {@code ec.Problem} to set up: the search's state holds the data. */
  @Override
  public void setup(EvolutionState state, Parameter base) {}

  @Override
  public void initializeContacts(EvolutionState state) {}

  @Override
  public void evaluatePopulation(EvolutionState state) {
    FormulaSearch search = FormulaSearch.of(state);
    Individual[] individuals = state.population.subpops[0].individuals;
    if (search.bredInBulk()) {
      evaluate(search);
      if (!search.settings.ecj().isEmpty()) {
        show(search, individuals);
      }
      return;
    }
    search.startGeneration();
    int[] numbers = new int[individuals.length];
    for (int i = 0; i < numbers.length; i++) {
      Tree tree = (Tree) individuals[i];
      numbers[i] = search.trees.add(tree.genes, tree.key);
    }
    evaluate(search);
    for (int i = 0; i < numbers.length; i++) {
      ((Tree) individuals[i]).setLoss(search.trees.loss(numbers[i]));
    }
  }

  private void evaluate(FormulaSearch search) {
    Interrupts.check();
    Generation trees = search.trees;
    for (int first = 0; first < trees.size(); first += LossCache.BATCH) {
      int end = Math.min(first + LossCache.BATCH, trees.size());
      search.losses.recall(trees, first, end);
      for (int tree = first; tree < end; tree++) {
        if (Float.isNaN(trees.loss(tree))) {
          evaluate(tree, search);
        }
      }
    }
    search.ranking.sort(trees);
    search.convergence.add((double) trees.loss(search.ranking.tree(0)));
  }

  private void evaluate(int tree, FormulaSearch search) {
    Interrupts.check();
    int size = search.trees.genes(tree, genes);
    float[] column = search.interpreter.evaluate(genes, size);
    double rmse = Float.isNaN(column[0]) ? Double.NaN : search.objective.rmse(column);
    float loss =
        Double.isNaN(rmse) ? Float.POSITIVE_INFINITY : (float) search.settings.loss(rmse, size);
    search.trees.setLoss(tree, loss);
    search.losses.remember(search.trees.key(tree), loss);
    search.note(genes, size, loss);
  }

  /** Fills ECJ's population with the generation, for statistics to read. */
  private void show(FormulaSearch search, Individual[] individuals) {
    Generation trees = search.trees;
    for (int tree = 0, filled = 0; tree < trees.size(); filled += trees.copies(tree++)) {
      Tree shown = new Tree(search.genome, Arrays.copyOf(genes, trees.genes(tree, genes)));
      shown.setLoss(trees.loss(tree));
      Arrays.fill(individuals, filled, filled + trees.copies(tree), shown);
    }
  }

  /** Even a perfect fit may have a smaller twin, so every generation is run. */
  @Override
  public boolean runComplete(EvolutionState state) {
    return false;
  }

  @Override
  public void closeContacts(EvolutionState state, int result) {
    FormulaSearch.of(state).losses.release();
  }
}

package evovol.regress;

import evovol.evolve.Candidate;
import evovol.evolve.ColumnError;
import evovol.evolve.FormulaSearch;
import evovol.evolve.Objective;
import evovol.evolve.SearchResult;
import evovol.evolve.SearchSettings;
import evovol.evolve.SearchSettings.Trees;
import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Starts the genetic searches of a regression, and counts what they breed. */
final class GeneticSearches {
  /** A part of a formula is searched for among small trees. */
  private static final int PART_SIZE = 18;

  /** Larger formulas are left to be built from parts, unless {@code size} is over twice this. */
  private static final int WHOLE_SIZE = 40;

  private static final int PART_PENALTY = 10;

  private final SearchSettings settings;
  private final Random random;
  long bred;
  long evaluated;

  GeneticSearches(SearchSettings settings, Random random) {
    this.settings = settings;
    this.random = random;
  }

  /** Whole formulas, each as a + b·tree, smallest first. */
  List<Expression> wholes(Workspace space, List<Expression> seeds) {
    int most = settings.trees().maxSize();
    Trees trees = limited(Math.max(Math.min(most, WHOLE_SIZE), most / 2), seeds);
    Objective error = ColumnError.linearlyScaled(space.data);
    SearchResult result =
        FormulaSearch.run(settings.with(trees), space.data, error, random.nextLong());
    count(result, space, 4);
    return result.front().stream().map(Candidate::formula).toList();
  }

  /** Trees that lower a partial error, best first by error and size. */
  List<Expression> parts(Workspace space, PartialError error, List<Expression> seeds) {
    SearchSettings small =
        new SearchSettings(
            settings.population(),
            (settings.generations() + 1) / 2,
            limited(Math.min(settings.trees().maxSize(), PART_SIZE), seeds),
            Math.min(PART_PENALTY * settings.sizePenalty(), 1),
            settings.breeding(),
            settings.ecj());
    SearchResult result = FormulaSearch.run(small, space.data, error, random.nextLong());
    count(result, space, 3 + error.columns() / 3);
    return result.front().stream()
        .filter(found -> !found.tree().variables().isEmpty())
        .sorted(Comparator.comparingDouble(found -> found.rmse() * (8 + found.size())))
        .map(Candidate::tree)
        .toList();
  }

  /** Trees of at most so many nodes, with those of the seeds that can be among them. */
  private Trees limited(int size, List<Expression> seeds) {
    Trees trees = settings.trees().with(settings.trees().maxDepth(), size, List.of());
    return trees.seeded(
        seeds.stream()
            .map(Vocabulary::speltOut)
            .filter(trees::fits)
            .filter(seed -> seed.nodes().noneMatch(node -> node.calls(Op.CLAMP)))
            .toList());
  }

  private void count(SearchResult result, Workspace space, int workPerRow) {
    bred += result.bred();
    evaluated += result.evaluated();
    space.spend(
        150 * result.bred() + result.evaluated() * (500 + (long) workPerRow * space.rows() / 2));
  }
}

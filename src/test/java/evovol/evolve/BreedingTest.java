package evovol.evolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ec.EvolutionState;
import ec.Individual;
import ec.util.MersenneTwisterFast;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BreedingTest {
  private static final TrainingSet DATA = FormulaSearchTest.table("sin(3 * a) * b + c * c");
  private static final SearchSettings DEFAULTS = SearchSettings.builder().build();
  private static final Genome GENOME = new Genome(DATA.names(), DEFAULTS);

  private static Tree tree(String formula) {
    return new Tree(GENOME, GENOME.encode(Expression.parse(formula)));
  }

  /** Every member of every generation. */
  private static List<Tree> everyTree(SearchSettings.Builder settings) {
    SearchState state =
        new SearchState(settings.population(201).generations(12).build(), DATA, 1, Kernels.loops());
    state.startFresh();
    List<Tree> trees = new ArrayList<>();
    do {
      Arrays.stream(state.population.subpops[0].individuals).forEach(i -> trees.add((Tree) i));
    } while (state.evolve() == EvolutionState.R_NOTDONE);
    return trees;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 4, 255",
    "0, 1, 4, 255",
    "0, 0, 4, 255",
    "1, 0, 30, 9",
    "0, 1, 30, 9",
    "0, 0, 30, 9",
    "0.5, 0.5, 1, 1"
  })
  void everyOperatorReachesTheLimitsAndKeepsThem(
      double crossover, double mutation, int depth, int size) {
    List<Tree> trees =
        everyTree(
            SearchSettings.builder()
                .crossover(crossover)
                .mutation(mutation)
                .maxDepth(depth)
                .maxSize(size)
                .constants(true));
    int deepest = trees.stream().mapToInt(t -> t.expression().depth()).max().orElseThrow();
    int largest = trees.stream().mapToInt(t -> t.expression().size()).max().orElseThrow();
    assertThat(deepest).isLessThanOrEqualTo(depth);
    assertThat(largest).isLessThanOrEqualTo(size);
    assertThat(deepest == depth || largest == size).isTrue();
  }

  @Test
  void aBredTreeHasTheKeyAndTheLossThatItWouldHaveWithNoCache() {
    SearchSettings.Builder settings = SearchSettings.builder().constants(true).mutation(0.1);
    ColumnError error = new ColumnError(DATA, false, Kernels.loops());
    SearchSettings tiny = SearchSettings.builder().population(2).build();
    for (Tree tree : everyTree(settings)) {
      Tree afresh = new Tree(GENOME, tree.genes);
      afresh.setLoss(
          error.rmse(
              new ColumnInterpreter(DATA, tiny, GENOME, Kernels.loops()).evaluate(tree.genes)));
      assertThat(tree.key).isEqualTo(afresh.key);
      assertThat(tree.loss()).isEqualTo(afresh.loss());
    }
  }

  @Test
  void aGraftPutsTheDonorsSubtreeAtTheCut() {
    TreeCache cache = new TreeCache(DEFAULTS);
    cache.keepOnly(ranked(tree("a")));
    Tree host = tree("sin(a * b) + c");
    Tree donor = tree("exp(-1.5)");
    MersenneTwisterFast random = new MersenneTwisterFast(1);
    List<String> children = new ArrayList<>();
    for (int i = 0; i < 9000; i++) {
      long cut = cache.cutPointsOf(host).pick(random);
      children.add(
          cache.graft(host, cut, donor, cache.cutPointsOf(donor).root()).expression().text());
    }
    List<String> expected =
        List.of("X", "X + c", "sin(X) + c", "sin(X * b) + c", "sin(a * X) + c", "sin(a * b) + X");
    long[] counts =
        expected.stream()
            .map(text -> Expression.parse(text.replace("X", "exp(-1.5)")).text())
            .mapToLong(text -> children.stream().filter(text::equals).count())
            .toArray();
    assertThat(Arrays.stream(counts).sum()).isEqualTo(9000);
    // Nine cuts in ten are at a function.
    assertThat(new ChiSquareTest().chiSquareTest(new double[] {9, 9, 9, 1, 1, 1}, counts))
        .isGreaterThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void parentsAreDrawnAsRealTournamentsWouldChooseThem(int entrants) {
    double[] losses = {3, 1, Double.NaN, 2, 2, 0, 5};
    Tree[] kinds = new Tree[losses.length];
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = tree("a + " + i);
      kinds[i].setLoss(losses[i]);
    }
    Tree[] population =
        Arrays.stream(new int[] {0, 1, 2, 3, 4, 4, 4, 5, 6, 0, 2, 1})
            .mapToObj(i -> kinds[i])
            .toArray(Tree[]::new);
    TournamentOdds odds =
        new TournamentOdds(SearchSettings.builder().population(12).tournament(entrants).build());
    odds.update(ranked(population));

    MersenneTwisterFast random = new MersenneTwisterFast(1);
    double[] drawn = new double[kinds.length];
    double[] held = new double[kinds.length];
    int trials = 400_000;
    for (int trial = 0; trial < trials; trial++) {
      Tree winner = population[random.nextInt(12)];
      for (int i = 1; i < entrants; i++) {
        Tree rival = population[random.nextInt(12)];
        winner = rival.fitness.betterThan(winner.fitness) ? rival : winner;
      }
      held[List.of(kinds).indexOf(winner)] += 1.0 / trials;
      drawn[List.of(kinds).indexOf(population[odds.draw(random)])] += 1.0 / trials;
    }
    assertThat(drawn).containsExactly(held, within(0.004));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTreeThatIsNotFiniteOnOneRowRanksLast(boolean linearScaling) {
    double[][] columns = {{1, 2, 3, 0}, {1, 2, 3, 200}, {1, 2, 3, 10_001}};
    TrainingSet data = new TrainingSet(DATA.names(), columns, new double[] {1, 2, 3, 4});
    ColumnInterpreter interpreter = new ColumnInterpreter(data, DEFAULTS, GENOME, Kernels.loops());
    ColumnError error = new ColumnError(data, linearScaling, Kernels.loops());
    Tree[] trees =
        List.of("a * a / a", "exp(b)", "sin(c)", "ln(a)", "c * c * c").stream()
            .map(BreedingTest::tree)
            .toArray(Tree[]::new);
    for (Tree tree : trees) {
      tree.setLoss(error.rmse(interpreter.evaluate(tree.genes)));
    }
    Ranking ranking = ranked(trees);
    assertThat(ranking.tree(0).expression()).hasToString("c * c * c");
    assertThat(ranking.tree(1).loss()).isInfinite();
  }

  @Test
  void aFullLossCacheStartsAfreshAndNeverGivesAWrongLoss() {
    LossCache cache = new LossCache(SearchSettings.builder().population(2).build());
    for (int i = 0; i < 1000; i++) {
      Tree tree = tree("a + " + i);
      tree.setLoss(i);
      cache.remember(tree);
    }
    Tree[] again = {tree("a + 0"), tree("a + 999")};
    cache.recall(again, 2);
    assertThat(again[0].evaluated).isFalse();
    assertThat(again[1].loss()).isEqualTo(999);
  }

  @Test
  void noLossPassesFromOneSearchToAnother() {
    LossCache first = new LossCache(DEFAULTS);
    Tree met = tree("a + b");
    met.setLoss(1);
    first.remember(met);
    first.release();
    LossCache second = new LossCache(DEFAULTS);
    LossCache third = new LossCache(DEFAULTS);
    Tree[] again = {tree("a + b")};
    second.recall(again, 1);
    second.remember(met);
    third.recall(again, 1);
    assertThat(again[0].evaluated).isFalse();
  }

  private static Ranking ranked(Individual... population) {
    Ranking ranking = new Ranking(DEFAULTS);
    ranking.count(population);
    ranking.sort();
    return ranking;
  }
}

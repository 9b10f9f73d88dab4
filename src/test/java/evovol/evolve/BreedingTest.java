package evovol.evolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ec.EvolutionState;
import ec.Statistics;
import ec.util.MersenneTwisterFast;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BreedingTest {
  private static final TrainingSet DATA = FormulaSearchTest.table("sin(3 * a) * b + c * c");
  private static final Genome GENOME = new Genome(DATA.names(), SearchKeys.PAPER.trees());

  /** Naming statistics shows the default breeder's trees. Naming a breeder uses the pipelines. */
  private static final List<String> BREEDERS =
      List.of("ecj.stat=ec.Statistics", "ecj.breed=ec.simple.SimpleBreeder");

  private static int[] genes(String formula) {
    return GENOME.encode(Expression.parse(formula));
  }

  private static Generation generation(String... formulas) {
    Generation trees = new Generation(formulas.length);
    Stream.of(formulas).map(BreedingTest::genes).forEach(g -> trees.add(g, SubtreeIndex.key(g)));
    return trees;
  }

  /** Every member of every generation. */
  private static List<Tree> everyTree(String... assignments) {
    SearchSettings usual = SearchKeys.defaults("population=201", "generations=12");
    SearchSettings settings = SearchKeys.read(Parameters.of(assignments), usual);
    FormulaSearch state = FormulaSearchTest.onLoops(settings, DATA, false, 1);
    state.startFresh();
    List<Tree> trees = new ArrayList<>();
    state.statistics =
        new Statistics() {
          private static final long serialVersionUID = 1L;

          {
            children = new Statistics[0];
          }

          @Override
          public void postEvaluationStatistics(EvolutionState seen) {
            Arrays.stream(seen.population.subpops[0].individuals).forEach(i -> trees.add((Tree) i));
            int copies = IntStream.range(0, state.trees.size()).map(state.trees::copies).sum();
            assertThat(copies).isEqualTo(201);
          }
        };
    for (int generation = 0; generation < 12; generation++) {
      state.evolve();
    }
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
    for (String breeder : BREEDERS) {
      List<Tree> trees =
          everyTree(
              "crossover=" + crossover,
              "mutation=" + mutation,
              "depth=" + depth,
              "size=" + size,
              "constants=true",
              breeder);
      int deepest = trees.stream().mapToInt(t -> t.expression().depth()).max().orElseThrow();
      int largest = trees.stream().mapToInt(t -> t.expression().size()).max().orElseThrow();
      assertThat(deepest).isLessThanOrEqualTo(depth);
      assertThat(largest).isLessThanOrEqualTo(size);
      assertThat(deepest == depth || largest == size).isTrue();
    }
  }

  @Test
  void aBredTreeHasTheLossThatItWouldHaveWithNoCache() {
    ColumnError error = new ColumnError(DATA, false, Kernels.loops());
    SearchSettings tiny = SearchKeys.defaults("population=2");
    for (String breeder : BREEDERS) {
      for (Tree tree : everyTree("constants=true", "mutation=0.1", breeder)) {
        ColumnInterpreter interpreter = new ColumnInterpreter(DATA, tiny, GENOME, Kernels.loops());
        Tree afresh = new Tree(GENOME, tree.genes);
        afresh.setLoss(error.rmse(interpreter.evaluate(tree.genes, tree.genes.length)));
        assertThat(tree.loss()).isEqualTo(afresh.loss());
      }
    }
  }

  @Test
  void bothBreedersGiveChildrenWithKozasOdds() {
    // Every parent is sin(a * b). Nine cuts in ten are at a function, in the host and in the donor.
    Map<String, Double> hosts =
        Map.of("X", 0.45, "sin(X)", 0.45, "sin(X * b)", 0.05, "sin(a * X)", 0.05);
    Map<String, Double> donors = Map.of("sin(a * b)", 0.45, "(a * b)", 0.45, "a", 0.05, "b", 0.05);
    Map<String, Double> odds = new TreeMap<>();
    hosts.forEach(
        (host, p) ->
            donors.forEach(
                (donor, q) ->
                    odds.merge(
                        Expression.parse(host.replace("X", donor)).text(), p * q, Double::sum)));
    for (String breeder : BREEDERS) {
      SearchSettings settings =
          SearchKeys.defaults("population=8000", "crossover=1", "elites=0", breeder);
      FormulaSearch state = FormulaSearchTest.onLoops(settings, DATA, false, 1);
      state.startFresh();
      Arrays.fill(state.population.subpops[0].individuals, new Tree(GENOME, genes("sin(a * b)")));
      state.evolve();
      state.evaluator.evaluatePopulation(state);
      List<String> children =
          Arrays.stream(state.population.subpops[0].individuals).map(Object::toString).toList();
      long[] counts =
          odds.keySet().stream().mapToLong(text -> Collections.frequency(children, text)).toArray();
      double[] expected = odds.values().stream().mapToDouble(p -> p).toArray();
      assertThat(Arrays.stream(counts).sum()).isEqualTo(8000);
      assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void treesWinAsOftenAsInRealTournaments(int entrants) {
    float[] losses = {3, 1, Float.POSITIVE_INFINITY, 2, 2, 0, 5};
    int[] population = {0, 1, 2, 3, 4, 4, 4, 5, 6, 0, 2, 1};
    Generation trees =
        generation(Arrays.stream(population).mapToObj(i -> "a + " + i).toArray(String[]::new));
    IntStream.range(0, losses.length).forEach(tree -> trees.setLoss(tree, losses[tree]));
    Ranking ranking = new Ranking(12);
    ranking.sort(trees);

    MersenneTwisterFast random = new MersenneTwisterFast(1);
    double[] drawn = new double[losses.length];
    double[] held = new double[losses.length];
    int[] wins = new int[losses.length];
    int trials = 200_000;
    for (int trial = 0; trial < trials; trial++) {
      int winner = population[random.nextInt(12)];
      for (int i = 1; i < entrants; i++) {
        int rival = population[random.nextInt(12)];
        winner = losses[rival] < losses[winner] ? rival : winner;
      }
      held[winner] += 1.0 / trials;
      TournamentOdds.wins(trees, ranking, entrants, 5, random.nextDouble(), wins);
      for (int rank = 0; rank < wins.length; rank++) {
        drawn[ranking.tree(rank)] += wins[rank] / 5.0 / trials;
      }
    }
    assertThat(drawn).containsExactly(held, within(0.004));
    assertThat(Arrays.stream(drawn).sum()).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTreeThatIsNotFiniteOnOneRowRanksLast(boolean linearScaling) {
    double[][] columns = {{1, 2, 3, 0}, {1, 2, 3, 200}, {1, 2, 3, 10_001}};
    TrainingSet data = new TrainingSet(DATA.names(), columns, new double[] {1, 2, 3, 4});
    String[] seeds = {"a * a / a", "exp(b)", "sin(c)", "ln(a)", "a + ln(-b)", "c * c * c"};
    SearchSettings settings = FormulaSearchTest.seeded(SearchKeys.defaults("population=6"), seeds);
    FormulaSearch state = FormulaSearchTest.onLoops(settings, data, linearScaling, 1);
    state.startFresh();
    state.evaluator.evaluatePopulation(state);
    assertThat(state.ranking.tree(0)).isEqualTo(5);
    assertThat(state.trees.loss(state.ranking.tree(1))).isInfinite();
  }

  @Test
  void aFullLossCacheStartsAfreshAndNeverGivesAWrongLoss() {
    LossCache cache = new LossCache(2);
    for (int i = 0; i < 1000; i++) {
      cache.remember(SubtreeIndex.key(genes("a + " + i)), i);
    }
    Generation again = generation("a + 0", "a + 999");
    cache.recall(again, 0, 2);
    assertThat(again.loss(0)).isNaN();
    assertThat(again.loss(1)).isEqualTo(999);
  }

  @Test
  void noLossPassesFromOneSearchToAnother() {
    Generation met = generation("a + b");
    LossCache first = new LossCache(10);
    first.remember(met.key(0), 1);
    first.release();
    LossCache second = new LossCache(10);
    LossCache third = new LossCache(10);
    second.recall(met, 0, 1);
    assertThat(met.loss(0)).isNaN();
    second.remember(met.key(0), 1);
    third.recall(met, 0, 1);
    assertThat(met.loss(0)).isNaN();
  }
}

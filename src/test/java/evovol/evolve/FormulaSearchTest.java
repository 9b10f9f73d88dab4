package evovol.evolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evovol.error.BadInputException;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import evovol.params.Parameters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaSearchTest {
  private static final TrainingSet HARD = table("sin(3 * a) * b + c / (1 + a * a)");

  /** The law on 60 random rows of a, b and c, each from −2 to 2. */
  static TrainingSet table(String law) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> names = List.of("a", "b", "c");
    double[][] columns = new double[3][];
    Arrays.setAll(columns, column -> random.doubles(60, -2, 2).toArray());
    double[] target = Expression.parse(law).evaluate(name -> columns[names.indexOf(name)], 60);
    return new TrainingSet(names, columns, target);
  }

  private static SearchSettings small(String... assignments) {
    Parameters keys = Parameters.of(assignments);
    SearchSettings settings =
        SearchKeys.read(keys, SearchKeys.defaults("population=300", "generations=15"));
    keys.check();
    return settings;
  }

  static SearchSettings seeded(SearchSettings settings, String... formulas) {
    return settings.with(
        settings.trees().seeded(Stream.of(formulas).map(Expression::parse).toList()));
  }

  static FormulaSearch onLoops(
      SearchSettings settings, TrainingSet data, boolean scaling, long seed) {
    Kernels loops = Kernels.loops();
    return new FormulaSearch(settings, data, new ColumnError(data, scaling, loops), seed, loops);
  }

  static SearchResult run(SearchSettings settings, TrainingSet data) {
    return run(settings, data, false);
  }

  private static SearchResult run(SearchSettings settings, TrainingSet data, boolean scaling) {
    return onLoops(settings, data, scaling, 1).search();
  }

  @Test
  void findsAPlantedLaw() {
    assertThat(run(small("population=2000"), table("a * b + c")).best().rmse()).isLessThan(1e-12);
  }

  @Test
  void linearScalingSuppliesSlopeAndIntercept() {
    Candidate best = run(small(), table("1000 - 0.001 * a * b"), true).best();
    assertThat(best.tree().variables()).containsExactlyInAnyOrder("a", "b");
    assertThat(best.rmse()).isLessThan(1e-11);
  }

  @Test
  void sameSeedGivesTheSameResultOnVectorsAndOnLoops() {
    SearchSettings settings = small("constants=true", "crossover=0.7", "mutation=0.2");
    assertThat(FormulaSearch.run(settings, HARD, ColumnError.plain(HARD), 5))
        .isEqualTo(onLoops(settings, HARD, false, 5).search())
        .isNotEqualTo(onLoops(settings, HARD, false, 5 + (1L << 40)).search());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyPrintedFormulaOnTheFrontHasItsStatedError(boolean scaling) {
    List<Candidate> front = run(small("constants=true"), HARD, scaling).front();
    assertThat(front)
        .hasSizeGreaterThan(3)
        .isSortedAccordingTo(Comparator.comparingInt(Candidate::size))
        .isSortedAccordingTo(Comparator.comparingDouble(Candidate::rmse).reversed());
    for (Candidate candidate : front) {
      Expression parsed = Expression.parse(candidate.formula().text());
      assertThat(HARD.rmse(HARD.evaluate(parsed))).isEqualTo(candidate.rmse());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void withAnEliteTheBestLossNeverRises(int elites) {
    SearchResult result =
        run(small("elites=" + elites, "tournament=1", "crossover=0.5", "mutation=0.5"), HARD);
    assertThat(result.convergence()).hasSize(15).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(result.convergence().get(14)).isCloseTo(result.best().rmse(), within(1e-5));
  }

  @Test
  void aTreeBredAgainIsNotEvaluatedAgain() {
    SearchResult copies = run(small("crossover=0"), HARD);
    assertThat(copies.bred()).isEqualTo(4500);
    assertThat(copies.evaluated()).isEqualTo(300);
  }

  @Test
  void aSizePenaltyPicksASmallerTree() {
    assertThat(run(small("penalty=0.2"), HARD).best().size())
        .isLessThan(run(small(), HARD).best().size());
  }

  @Test
  void rowsOfNoWeightDoNotCount() {
    TrainingSet clean = table("a * b");
    double[] target = clean.target().clone();
    double[] weights = clean.weights().clone();
    Arrays.fill(target, 0, 20, 50);
    Arrays.fill(weights, 0, 20, 0);
    TrainingSet spoilt = new TrainingSet(clean.names(), clean.columns(), target, weights);
    assertThat(run(small(), spoilt).best().rmse()).isZero();
  }

  @Test
  void aSeedFormulaJoinsTheFirstGeneration() {
    Expression law = Expression.parse("sin(3 * a) * b + c / (1 + a * a)");
    assertThat(run(seeded(small("generations=1"), law.text()), HARD).best().tree()).isEqualTo(law);
  }

  @Test
  void aSeedFormulaMustUseInputsAndKeepTheLimits() {
    assertThatThrownBy(() -> run(seeded(small(), "aa + 1"), HARD))
        .isInstanceOf(BadInputException.class)
        .hasMessage("A seed formula uses aa, which is not an input. Did you mean a?");
    assertThatThrownBy(() -> run(seeded(small("depth=2"), "a * b + c"), HARD))
        .hasMessageContaining("has depth 3 and 5 nodes, but the search allows depth 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "7", "7 + 1e-14 * a", "1e-30 * a", "1e30 * a"})
  void aConstantOrExtremeTargetGivesAFiniteFormula(String law) {
    for (boolean scaling : new boolean[] {false, true}) {
      assertThat(run(small("generations=3"), table(law), scaling).best().rmse()).isFinite();
    }
  }

  @Test
  void whenNoTreeIsFiniteTheAnswerIsTheMean() {
    double[][] broken = {{Double.NaN, 1}};
    TrainingSet data = new TrainingSet(List.of("a"), broken, new double[] {1, 3});
    Candidate best = run(small("generations=2", "functions=+"), data).best();
    assertThat(best.formula()).isEqualTo(Expression.constant(2));
  }

  @Test
  void anExceptionInsideAnEvaluationFailsTheRun() {
    TrainingSet torn = table("a");
    torn.columns()[1] = new double[1];
    assertThatThrownBy(() -> run(small(), torn)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void anInterruptStopsTheSearch() throws Exception {
    CompletableFuture<Throwable> thrown = new CompletableFuture<>();
    Thread thread = new Thread(() -> run(small("generations=1000000"), HARD));
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((unused, failure) -> thrown.complete(failure));
    thread.start();
    thread.join(100);
    thread.interrupt();
    assertThat(thrown.get(20, TimeUnit.SECONDS)).isInstanceOf(CancellationException.class);
  }
}

package evovol.regress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import evovol.params.Parameters;
import evovol.regress.Screening.Insertion;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefinementTest {
  private static final List<String> NAMES = List.of("a", "b", "c");
  private static final int ROWS = 64;

  private static RegressSettings settings(String... keys) {
    return RegressSettings.of(Parameters.of(keys), false);
  }

  /** The law on inputs from 1 to 3, with normal noise of a share of each value. */
  private static TrainingSet table(String law, int rows, double noise) {
    Random random = new Random(1);
    double[][] x = new double[3][];
    Arrays.setAll(x, j -> random.doubles(rows, 1, 3).toArray());
    double[] y = Expression.parse(law).evaluate(name -> x[NAMES.indexOf(name)], rows);
    Arrays.setAll(y, i -> y[i] * (1 + noise * random.nextGaussian()));
    return new TrainingSet(NAMES, x, y);
  }

  private static Workspace space(String law) {
    return new Workspace(table(law, ROWS, 0), new Vocabulary(settings().search().trees()));
  }

  @ParameterizedTest
  @CsvSource({
    "2 * (3 * a + 6 * b) / c, 6 * (a + 2 * b) / c",
    "a * (a - b) * (a + b), a * (a^2 - b^2)",
    "1 / (-1 - a), -1 / (1 + a)",
    "sqrt(a * b) * sqrt(a / b) + a, 2 * a",
    "a * b / (b * (c + a / b)), a / (c + a / b)"
  })
  void rewritingShortensAndKeepsTheValues(String formula, String shortest) {
    TrainingSet data = table(formula, ROWS, 0);
    Expression compact = NormalForm.compact(Expression.parse(formula));
    assertThat(Rearrangement.shortest(compact)).hasToString(shortest);
    assertThat(data.rmse(data.evaluate(Expression.parse(shortest)))).isLessThan(1e-13);
    assertThat(data.rmse(data.evaluate(NormalForm.widened(compact)))).isLessThan(1e-13);
  }

  @Test
  void screeningNamesTheMissingTermAndPredictsItsError() {
    Workspace space = space("2 * a + 0.01 * b / c + 0.001 * sin(9 * a)");
    ConstantFit fit = space.fit(Expression.parse("1 * a")).descend(5);
    Insertion best =
        Screening.of(fit, space, new TermLibrary(space, NAMES, new Random(1)), 0).get(0);
    Expression grown = best.point().filled(fit.formula(), best.term(), space.vocabulary).get(0);
    ConstantFit refitted = space.fit(grown).descend(9);
    assertThat(refitted.rmse()).isLessThan(0.001);
    assertThat(StrictMath.exp(best.cost()) / Math.sqrt(ROWS))
        .isCloseTo(refitted.rmse(), within(1e-7));
  }

  @Test
  void pruningRemovesNeedlessTermsFactorsAndPhases() {
    Workspace space = space("a * cos(b)");
    Expression bloated = Expression.parse("1.1 * a * sin(0.9 * b + 1.5) * (1 + 0.1 * c) + 0.2 * b");
    assertThat(new Pruner(space).prune(space.fit(bloated).descend(30).formula()).formula())
        .hasToString("a * cos(b)");
  }

  @Test
  void powersAreFittedAndRoundedInsideASumToo() {
    Workspace space = space("a^2 / sqrt(1 + b / c^2)");
    ConstantFit start = space.fit(Expression.parse("1 * a / (1 + 1 * b / c)")).descend(20);
    Expression found = new Exponents(space).refitted(start.formula()).orElseThrow();
    assertThat(space.fit(found).descend(9).rmse()).as("%s", found).isLessThan(1e-12);
  }

  @Test
  void aPartialErrorIsThatOfTheWholeRegression() {
    TrainingSet data = table("3 * a + b * c + sin(5 * c)", 50, 0);
    Expression tree = Expression.parse("b * c");
    PartialError error =
        new PartialError(data, data.target(), List.of(data.column("a")), data.weights(), false);
    Workspace space = new Workspace(data, new Vocabulary(settings().search().trees()));
    double whole = space.fit(Expression.parse("1 * a + 1 * b * c")).descend(9).rmse();
    assertThat(error.score(tree).rmse()).isCloseTo(whole, within(1e-8));
    assertThat(error.rmse(Kernels.column(data.evaluate(tree)))).isCloseTo(whole, within(1e-5));
  }

  @Test
  void aLawKeepsItsFormUnderNoise() {
    RegressSettings small = settings("population=300", "generations=10", "runs=1");
    Expression best = Regressed.of(small, table("a^3 / (b + c)", 300, 0.01)).best();
    assertThat(best.readable()).isIn("a^3 / (b + c)", "a^3 / (c + b)");
  }

  @Test
  void sixRoundedRowsGiveKeplersLawAndNoCorrections() {
    double[][] distance = {{0.387, 1, 1.524, 5.203, 9.537, 30.069}};
    double[] period = {0.241, 1, 1.881, 11.862, 29.447, 164.79};
    TrainingSet planets = new TrainingSet(List.of("a"), distance, period);
    Expression best = Regressed.of(settings("holdout=0", "runs=3"), planets).best();
    assertThat(best.readable()).matches("(0\\.999\\d \\* )?a \\* sqrt\\(a\\)");
  }

  @Test
  void aTargetThatIsZeroOnAllTheRowsOfARunStillGetsAFormula() {
    TrainingSet data = table("0", 900, 0);
    data.target()[0] = 1;
    RegressSettings small = settings("population=20", "generations=2", "runs=1", "holdout=0");
    assertThat(data.rmse(data.evaluate(Regressed.of(small, data).best()))).isLessThan(0.034);
  }

  @Test
  void aNoisyLinearTableGetsEveryInput() {
    RegressSettings small = settings("population=100", "generations=5", "runs=1");
    Expression best = Regressed.of(small, table("9 + 3 * a + b + 0.5 * c", 200, 0.15)).best();
    assertThat(best.variables()).isEqualTo(NAMES);
    assertThat(best.size()).isEqualTo(13);
  }

  @ParameterizedTest
  @CsvSource({"-1, 2.5, true", "1, 2.5, false", "-1, 0, true", "1, 0, false"})
  void theLineIsKeptUnlessACloserFitPaysForItsNodes(double lead, double discount, boolean kept) {
    int rows = 200;
    Workspace space =
        new Workspace(
            table("9 + 3 * a + b + c", rows, 0.15), new Vocabulary(settings().search().trees()));
    LinearBaseline baseline = new LinearBaseline(space);
    Scored line = baseline.line;
    // A rival as long as the line, whose smaller error pays for its nodes and leaves this lead.
    double price = line.size() * (space.criterion.nodeCost - discount) - 2 * 4;
    double rmse = line.rmse() * StrictMath.exp(-(price + lead) / (2 * rows));
    assertThat(baseline.beats(new Scored(line.formula(), line.size(), rmse), discount))
        .isEqualTo(kept);
  }

  @Test
  void awkwardTablesGiveAnOrderedFrontWithinTheLimits() {
    Random random = new Random(5);
    double[] awkward = {0, 0, 1, 1, -1, 2, 1e-30, 1e20, 0.5, -3};
    String[] functions = {"+", "*,/", "-,ln,sqrt,^", "+,*,/,sqrt,exp,ln,sin,tanh,min,abs"};
    for (int trial = 0; trial < 16; trial++) {
      int rows = 5 + random.nextInt(30);
      int kinds = 3 + random.nextInt(awkward.length - 2);
      double[][] x = new double[4][];
      Arrays.setAll(
          x, j -> random.ints(rows, 0, kinds).mapToDouble(k -> awkward[k] + j % 2 * 4).toArray());
      TrainingSet data = new TrainingSet(NAMES, Arrays.copyOf(x, 3), x[2 + trial % 2].clone());
      data.target()[0] += 1;
      RegressSettings settings =
          settings(
              "population=20",
              "generations=3",
              "runs=10",
              "holdout=0",
              "size=" + (1 + random.nextInt(30)),
              "depth=" + (1 + random.nextInt(9)),
              "functions=" + functions[trial / 2 % functions.length]);
      Regressed found = Regressed.of(settings, data);
      assertThat(found.front())
          .contains(found.best())
          .allMatch(new Vocabulary(settings.search().trees())::permits);
      assertThat(found.front().stream().map(formula -> data.rmse(data.evaluate(formula))).toList())
          .allMatch(Double::isFinite)
          .isSortedAccordingTo(Comparator.reverseOrder());
    }
  }

  @Test
  void theChosenFormulaDisplacesThoseThatWouldBreakTheOrderOfTheFront() {
    Map<String, Double> errors =
        Map.of("a", 9.0, "-a", 1.0, "a + b", 4.0, "a * b", 2.0, "a * b^2", 5.0, "a + b + c", 3.0);
    List<Expression> others = errors.keySet().stream().map(Expression::parse).toList();
    assertThat(
            Regressed.front(
                Expression.parse("a + b"), others, formula -> errors.get(formula.text())))
        .map(Expression::text)
        .containsExactly("a", "a + b", "a + b + c");
  }
}

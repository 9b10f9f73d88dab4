package evovol.evolve.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.feature.SeriesFormula;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LawEngineTest {
  /** Markets of unequal lengths, so that lanes hand over, are padded and are left spare. */
  private static final LawProblem PROBLEM = LawSamples.problem(2100, 700, 1333);

  private static final LawState STATE = LawSamples.state(PROBLEM, Kernels.best());
  private static final List<Law> RANDOM = LawSamples.randomLaws(STATE, 60);

  @Test
  void lanesAgreeWithThePrintedLawWorkedOutPlainlyInTheColumnsOwnUnits() {
    assertThat(RANDOM).anyMatch(law -> LawSyntax.isRecurrent(law.root));
    for (Law law : RANDOM) {
      Expression raw = UnitChange.of(law, name -> STATE.types.terminal(name).scale()).orElseThrow();
      assertThat(raw.size()).as("only constants change").isEqualTo(law.root.size());
      String text = PrintedLaw.of(raw, STATE.types, UnaryOperator.identity()).spelledOut().text();
      float[] output = new LawValues(law, STATE.table).output;
      for (int m = 0; m < 3; m++) {
        LawSeries market = PROBLEM.markets().get(m);
        Map<String, double[]> columns = new HashMap<>();
        IntStream.range(0, 4)
            .forEach(j -> columns.put(LawSamples.INPUTS.get(j).name(), market.columns()[j]));
        double[] plain = SeriesFormula.values(text, columns, market.rows());
        double[] fast = STATE.table.lanes().rowsOf(m, output);
        // The two start a lag and a recurrence differently, and a mean remembers that for a while.
        double tolerance = text.contains("lag(") || text.contains("previous") ? 0.5 : 0.01;
        for (int row = 400; row < plain.length; row += 7) {
          assertThat(fast[row] * STATE.types.previous.scale())
              .as(text)
              .isCloseTo(plain[row], withinPercentage(tolerance));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.85, 0.97, 0.995})
  void recurrenceIsCarriedFromLaneToLaneOfOneMarket(double slope) {
    LawState one = LawSamples.state(LawSamples.problem(2100), Kernels.best());
    Lanes lanes = one.table.lanes();
    Law law = LawSamples.law("exp(0.001 + " + slope + " * ln(previous) + 0.01 * ln(rv))");
    double[] fast = lanes.rowsOf(0, new LawValues(law, one.table).output);
    double[] rv = lanes.rowsOf(0, one.table.column(new Expression.Variable("rv")));
    double plain = lanes.rowsOf(0, one.table.level())[0];
    for (int row = 0; row < rv.length; row++) {
      plain = Math.exp(0.001 + slope * Math.log(plain) + 0.01 * Math.log(rv[row]));
      assertThat(fast[row]).as("row %d", row).isCloseTo(plain, withinPercentage(0.005));
    }
  }

  @Test
  void lossOfAVolatilityIsQlike() {
    double[] outcome = {1, 4, 2, 2};
    LawSeries.Part[] parts = new LawSeries.Part[outcome.length];
    Arrays.fill(parts, LawSeries.Part.SEARCHED);
    double[] ones = {1, 1, 1, 1};
    LawProblem problem =
        new LawProblem(
            LawSamples.INPUTS.subList(0, 1),
            PROBLEM.output(),
            UnaryOperator.identity(),
            List.of(new LawSeries(new double[][] {outcome}, outcome, ones, parts)),
            0,
            0);
    LawState state = LawSamples.state(problem, Kernels.best());
    // For f = 1, the mean of 2·(a − 1 − ln a) is 2·(9 − 4 − ln 16)/4.
    assertThat(state.loss.of(state.table.lanes().ones())).isCloseTo(1.1137056, within(1e-6));
  }

  @Test
  void vectorsAndLoopsGiveTheSameBits() {
    LawState loops = LawSamples.state(PROBLEM, Kernels.loops());
    for (Law law : RANDOM.subList(0, 10)) {
      Linearised fast = new Linearised(new LawValues(law, STATE.table), STATE.loss);
      Linearised slow = new Linearised(new LawValues(law, loops.table), loops.loss);
      assertThat(fast.values.output).isEqualTo(slow.values.output);
      assertThat(fast.gradient).isEqualTo(slow.gradient);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp(0.1 + 0.5 * ln(previous) + 0.1 * ema(ln(rv), 4.5) + -0.1 * (lag(r, 2) / previous))",
        "exp(0.1 + 0.4 * ln(0.2 + ema(rv + 0.3 * min(r, -0.2)^2, 6.5)) + 0.2 * abs(0.1 + ln(volume / ema(volume, 8.5))))",
        "exp(0.1 * sin(0.7 * news) + 0.1 * cos(0.4 * news) + 0.3 * ncdf(0.5 * (r / sqrt(0.3 + rv))) + 0.1 * cbrt(2 + news))",
        "exp(0.2 * ln(ema(rv, 9.5)) + 0.1 * (rv / ema(rv, 9.5)) + 0.1 * max(news - ema(news, 3.5), 0.05))"
      })
  void gradientThroughTimeIsTheSlopeOfTheLoss(String text) {
    Law law = LawSamples.law(text);
    for (Sign output : List.of(Sign.POSITIVE, Sign.ANY)) {
      LawState state =
          LawSamples.state(LawSamples.problem(output, 2100, 700, 1333), Kernels.best());
      double[] gradient = new Linearised(new LawValues(law, state.table), state.loss).gradient;
      for (int j = 0; j < gradient.length; j++) {
        double slope = (lossAfter(state, law, j, 0.005) - lossAfter(state, law, j, -0.005)) / 0.01;
        assertThat(-2 * gradient[j])
            .as("%s, constant %s", output, law.fitted.get(j))
            .isCloseTo(slope, within(0.05 * Math.abs(slope) + 3e-5));
      }
    }
  }

  private static double lossAfter(LawState state, Law law, int constant, double change) {
    double[] step = new double[law.fitted.size()];
    step[constant] = change;
    return state.loss.of(new LawValues(law.moved(step), state.table).output);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(1 + 2 * ln(rv + 3 * r^2)); true",
        "exp(1 + 2 * ln(rv + 3 * r)); false",
        "exp(1 + 2 * r); false",
        "exp(1 + 2 * (r / previous)); true",
        "exp(1 + r / previous); false",
        "exp(1 + 2 * ln(volume)); false",
        "exp(1 + 2 * ln(volume / ema(volume, 5))); true",
        "exp(2 * ln(rv)); false",
        "exp(1 + 2 * (ln(rv) * news)); false",
        "exp(1 + 2 * (ln(3 * rv) * news)); true",
        "exp(1 + 2 * ema(ln(previous), 5)); false",
        "1 + 2 * ln(rv); false"
      })
  void onlyWellTypedLawsWhoseConstantsCanTakeAChangeOfUnitAreBred(String text, boolean allowed) {
    assertThat(
            LawSamples.state(LawSamples.problem(100), Kernels.best())
                .newLaw(LawSamples.law(text).root)
                .isPresent())
        .isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(0.01 + 0.6 * ln(previous) + 0.18 * ln(rv) + -0.04 * (r / previous)); true",
        "exp(0.01 + 0.6 * ln(previous) + 0.18 * ln(rv) + 0.02 * (r / previous)^2); false",
        "exp(0.01 + 1.02 * ln(previous) + 0.05 * ln(rv)); false",
        "exp(0.01 + 0.4 * rv / sqrt(ema(rv, 900))^2); false"
      })
  void lawThatExplodesUnderAShockDoesNotSurvive(String text, boolean survives) {
    assertThat(new StressTest(STATE.table, STATE.types).isPassedBy(LawSamples.law(text)))
        .isEqualTo(survives);
  }

  @Test
  void logOfASumThatCouldBeNegativeGetsAFloorAndANeedlessFloorGoes() {
    Law law = LawSamples.law("exp(0.1 * ln(50 + r) + 0.2 * ln(max(rv, 1e-9)))");
    assertThat(Floors.of(new LawValues(law, STATE.table), STATE.types).root.readable())
        .matches("exp\\(0.1 \\* ln\\(max\\(50 \\+ r, 2\\d\\.\\d+\\)\\) \\+ 0.2 \\* ln\\(rv\\)\\)");
  }

  @Test
  void partThatStandsTwiceIsNamedAndCountedOnce() {
    Law law = LawSamples.law("exp(2 * ln(ema(rv, 9)) + -3 * (rv / ema(rv, 9)))");
    PrintedLaw printed = PrintedLaw.of(law.root, STATE.types, UnaryOperator.identity());
    assertThat(printed.formula().text()).isEqualTo("exp(2 * ln(part_1) - 3 * (rv / part_1))");
    assertThat(printed.definitions().get("part_1").text()).isEqualTo("ema(rv, 9)");
    assertThat(printed.size()).isEqualTo(11 + 3);
    assertThat(law.fitted).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(0 + 0.4 * ln(ema(rv, 9))); 1 * ema(rv, 9)^0.4",
        "exp(800 + 90 * ln(rv)); exp(800 + 90 * ln(rv))",
        "exp(0 + ln(ema(rv, 9))); 1 * ema(rv, 9)",
        "exp(1 + 0.4 * ema(ln(rv), 9)); exp(1 + 0.4 * ema(ln(rv), 9))"
      })
  void expOfOneLogIsPrintedAsAPower(String law, String printed) {
    assertThat(
            PrintedLaw.of(LawSamples.law(law).root, STATE.types, UnaryOperator.identity())
                .formula()
                .text())
        .isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ema(ln(rv), 200); 0",
        "abs(ema(r, 9)) / previous; 0",
        "min(r, 0) / sqrt(ema(rv, 20)); 0",
        "ln(volume / ema(volume, 9)); 0",
        "ln(rv + 2 * r^2); 0.25",
        "volume / ema(volume, 9); 1",
        "r / sqrt(ema(rv, 200)); 1",
        "news * (r / previous); 1",
        "max(news, 3); 1",
        "news - ema(news, 1.1); 1",
        "ln(max(sqrt(rv) + -2 * r, 0.1)); 1.25",
        "ln(max(rv, 0.1)); 2",
        "sin(news); 2"
      })
  void plainTermsAreFreeAndBendsAndFixedLevelsAreCharged(String term, double bends) {
    assertThat(STATE.complexity.ofTerm(LawSamples.law(term).root))
        .isCloseTo(bends * PROBLEM.bendPrice(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"5, true", "1000, false"})
  void boundedLawSurvivesOnlyIfItForgetsItsStart(int frequency, boolean survives) {
    Law law = LawSamples.law("exp(0.1 + 0.01 * cos(%d * ln(2 * previous)))".formatted(frequency));
    assertThat(STATE.safe(law, STATE.loss).isPresent()).isEqualTo(survives);
  }

  @ParameterizedTest
  @CsvSource({"0.97, true", "0.999, false"})
  void runningTotalDoesNotSurvive(double slope, boolean survives) {
    Law law = LawSamples.law("exp(0.0001 + " + slope + " * ln(previous) + 0.001 * ln(rv))");
    assertThat(STATE.safe(law, STATE.loss).isPresent()).isEqualTo(survives);
  }

  @ParameterizedTest
  @CsvSource({"0.01, true", "0.05, false"})
  void rateIsChargedAndMustBearALastingMove(double effect, boolean survives) {
    List<LawInput> inputs = new ArrayList<>(LawSamples.INPUTS);
    inputs.set(3, new LawInput(Expression.variable("news"), LawInput.OWN_UNIT, Sign.ANY));
    LawState state =
        LawSamples.state(
            new LawProblem(
                inputs,
                STATE.types.previous.input(),
                PROBLEM.wrapping(),
                PROBLEM.markets(),
                0.001,
                0.01),
            Kernels.best());
    Law law =
        LawSamples.law(
            "exp(0.01 + 0.95 * ln(previous) + " + effect + " * (news - ema(news, 200)))");
    assertThat(state.complexity.ofLaw(law.root)).isEqualTo(0.01);
    assertThat(new StressTest(state.table, state.types).isPassedBy(law)).isEqualTo(survives);
  }

  @Test
  void stepThatOverflowedLeavesItsConstant() {
    double[] step = {Double.NaN, 1};
    assertThat(LawSamples.law("exp(2 + 3 * ln(rv))").moved(step).root.text())
        .isEqualTo("exp(2 + 4 * ln(rv))");
  }

  @Test
  void likeTermsAreOne() {
    assertThat(LawSamples.law("exp(1 + news + 2 * ln(rv) + 0.5 * news)").root.text())
        .isEqualTo("exp(1 + 1.5 * news + 2 * ln(rv))");
  }

  @Test
  void deepeningCanAddAReturnToTheRootOfAVariance() {
    LawFit parent =
        STATE.fit(LawSamples.law("exp(0.1 + 0.4 * ln(ema(rv, 3)))"), Double.POSITIVE_INFINITY);
    assertThat(
            Stream.generate(() -> new Variation(STATE, parent, STATE.random[0]))
                .limit(20)
                .flatMap(Variation::deepened)
                .map(Expression::text))
        .anyMatch(
            child ->
                child.matches(".*ln\\(sqrt\\(ema\\(rv, [\\d.]+\\)\\) [-+] [-\\d.e]+ \\* r\\)\\)"));
  }

  @Test
  void broodPutsTheMissingTermFirstAndDropsTheUselessOne() {
    LawFit parent =
        STATE.fit(
            LawSamples.law("exp(0.1 + 0.1 * ln(rv) + 0.01 * news)"), Double.POSITIVE_INFINITY);
    Brood grown = new Brood(parent, STATE.table, STATE.loss, 0, STATE.complexity);
    for (String term : List.of("ln(volume / lag(volume, 1))", "ln(previous)", "r / previous")) {
      grown.add(LawSyntax.mainSum(parent.law().root), LawSamples.law(term).root);
    }
    assertThat(grown.ranked().findFirst().orElseThrow().text()).contains("ln(previous)");
    assertThat(
            new Variation(STATE, parent, STATE.random[0])
                .pruned()
                .findFirst()
                .orElseThrow()
                .variables())
        .containsExactly("rv");
  }

  @Test
  void responseOfAMeanFadesAtItsMemory() {
    List<Double> response =
        Responses.of(
                LawSamples.law("exp(0.5 * ema(ln(rv), 5))"),
                PROBLEM.markets(),
                STATE.types,
                STATE.table)
            .get("rv up");
    assertThat(Math.log1p(response.get(3)) / Math.log1p(response.get(2)))
        .isCloseTo(0.8, within(0.005));
  }
}

package evovol.model.evolved;

import static evovol.model.Fits.VOLATILITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.error.BadInputException;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.model.features.Formulas;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvolvedModelsTest {
  private static final Market MARKET = Markets.full(400, 1);
  private static final History TRAINING = MARKET.history(100, 400);

  private static Evolved evolved(Fitted fitted) {
    return fitted.summary().evolved();
  }

  @Test
  void ridgeShrinksIdleColumnsAway() {
    KnownLaw.Sample sample = KnownLaw.HAR.sample(1, true);
    List<Fitted> ridge = sample.fit("ridge");
    int offered = evolved(ridge.get(0)).offered().size();
    assertThat(offered).isGreaterThan(40);
    assertThat(Fits.statistic(ridge.get(0), "effectiveInputs")).isBetween(3.0, 0.4 * offered);
    assertThat(sample.ratio(ridge)).isLessThan(1.01);
  }

  @Test
  void gpWithoutTermsIsRidge() {
    assertThat(Fits.next("gp terms=0", TRAINING, VOLATILITY))
        .isEqualTo(Fits.next("ridge", TRAINING, VOLATILITY));
  }

  @ParameterizedTest
  @EnumSource(names = {"NOISE", "HAR"})
  void gpIsWithinOnePercentOfTheTrueModel(KnownLaw law) {
    KnownLaw.Sample sample = law.sample(1, false);
    assertThat(sample.ratio(sample.fit("gp"))).isLessThan(1.01);
  }

  @Test
  void gpFindsAPlantedLawAndBeatsRidge() {
    KnownLaw.Sample sample = KnownLaw.PLANTED.sample(1, false);
    List<Fitted> runs = sample.fit("gp");
    assertThat(sample.ratio(runs)).isLessThan(1.03);
    assertThat(sample.ratio(sample.fit("ridge"))).isGreaterThan(1.1);
    Map<String, Double> importance = new HashMap<>();
    for (Fitted run : runs) {
      assertThat(evolved(run).chosen()).contains("c");
      evolved(run)
          .importance()
          .forEach((name, rise) -> importance.merge(name, rise / runs.size(), Double::sum));
    }
    assertThat(List.of("a", "b", "c")).allMatch(name -> importance.get(name) > 0.05);
    assertThat(List.of("d", "e", "f")).allMatch(name -> importance.get(name) < 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gp", "gp-formula", "gp-universal", "ridge", "formula"})
  void printedFormulaAloneGivesTheLossAndTheForecastsOnEveryScale(String kind) {
    for (Scale scale : Scale.values()) {
      Target target = Target.nextDay(scale);
      Fitted fitted = Fits.fit(kind, TRAINING, target);
      Formulas printed =
          Formulas.read(evolved(fitted).inputs(), List.of(evolved(fitted).formula()));
      double squares = 0;
      for (int t = 100; t < 400; t++) {
        double forecast = printed.forecasts(TRAINING.before(t))[0];
        assertThat(fitted.forecast(TRAINING.before(t)).value()).isEqualTo(forecast);
        double error = forecast - TRAINING.series(target.daily()).get(t);
        squares += error * error;
      }
      assertThat(evolved(fitted).trainingRmse())
          .isCloseTo(Math.sqrt(squares / 300), withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 40})
  void gpFormulaKeepsItsSizeAndReportsAFront(int nodes) {
    Evolved found = evolved(Fits.fit("gp-formula nodes=" + nodes, TRAINING, VOLATILITY));
    List<Integer> sizes = found.front().stream().map(Evolved.FrontPoint::size).toList();
    assertThat(sizes)
        .isSorted()
        .doesNotHaveDuplicates()
        .contains(Expression.parse(found.formula()).size());
    assertThat(found.front())
        .hasSizeGreaterThan(1)
        .allMatch(point -> point.heldOutRmse() > 0)
        .allMatch(
            point ->
                point.size() <= nodes && Expression.parse(point.formula()).size() == point.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gp runs=1", "gp-formula"})
  void seedFormulaSuppliesWhatTheSearchCouldNotFind(String kind) {
    KnownLaw.Sample sample = KnownLaw.PLANTED.sample(1, false);
    String blind = kind + " functions=+,- population=20 generations=2";
    assertThat(sample.ratio(sample.fit(blind))).isGreaterThan(1.1);
    assertThat(sample.ratio(sample.fit(blind + " start=a*b+1.5*abs(clamp(c,-9,9))")))
        .isLessThan(1.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"month_end", "\"month_end\"", "extra_month_end", "mean(month_end,1)"})
  void aUsersColumnKeepsItsNameBesideABuiltInInput(String name) {
    double[] own = new Random(1).doubles(400, 2, 3).toArray();
    Market market =
        Markets.of(
            IntStream.range(0, 400).mapToObj(MARKET.history()::date).toList(),
            Map.of("rv", MARKET.data().columns().get("rv"), "month_end", own));
    History known = market.history(100, 400);

    Fitted fitted = Fits.fit("formula formula=0.1*" + name, known, VOLATILITY);

    assertThat(fitted.forecast(known).value()).isCloseTo(0.1 * own[399], within(1e-12));
  }

  @Test
  void formulaWithFittedConstantsIsHar() {
    String har =
        "formula constants=fitted formula=0.1+0.3*target+0.3*mean(target,5)+0.3*mean(target,22)";
    assertThat(Fits.next(har, TRAINING, VOLATILITY))
        .isCloseTo(Fits.next("har", TRAINING, VOLATILITY), withinPercentage(1e-7));
  }

  @Test
  void fixedFormulaIsEvaluatedAsWrittenAndNamesItsColumns() {
    String model = "formula formula=0.5*iv_2+sqrt(lag(bv,1))";
    double expected =
        0.5 * TRAINING.column("iv").back(1) + Math.sqrt(TRAINING.column("bv").back(1));
    assertThat(Fits.next(model, TRAINING, VOLATILITY)).isEqualTo(expected);
    assertThat(Fits.model(model).needs()).containsExactly("iv", "bv");
    assertThat(Fits.model("formula formula=var_1+off_high").needs())
        .containsExactly("high", "close", "low");
  }

  @Test
  void faultyKeysAreRefusedByName() {
    assertThatThrownBy(() -> Fits.model("gp start=vol+ without=seasn"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("start is vol+, but the formula ends", "Did you mean season?");
  }

  @Test
  void jumpRaisesTheForecastThoughTheWindowHadNone() {
    double[] rv = MARKET.data().columns().get("rv");
    double[] returns = new double[rv.length];
    Arrays.setAll(returns, t -> Math.sqrt(rv[t]) * StrictMath.sin(t * t));
    Market calm = Markets.of(Map.of("rv", rv, "return", returns.clone()));
    returns[rv.length - 1] = 0.09;
    Fitted ridge = Fits.fit("ridge", calm.history(), VOLATILITY);
    assertThat(ridge.forecast(calm.with("return", returns).history()).value())
        .isGreaterThan(1.1 * ridge.forecast(calm.history()).value());
  }

  @Test
  void zeroVarianceOnSomeDaysStillFits() {
    double[] rv = MARKET.data().columns().get("rv").clone();
    rv[200] = 0;
    assertThat(Fits.next("gp", Fits.series("rv", rv), VOLATILITY)).isBetween(0.05, 0.5);
  }
}

package evovol.model.evolved;

import static evovol.model.Fits.VOLATILITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.model.PanelModel;
import evovol.model.Seed;
import evovol.params.Parameters;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelFitTest {
  private static final int DAYS = 600;
  private static final String EVENT = "event_news";

  /** Volatility is level · exp(0.5·event + slope·a + 0.2·noise), with an event every tenth day. */
  private static Market market(long seed, double level, double slope, int eventsFrom) {
    Random random = new Random(seed);
    double[] a = IntStream.range(0, DAYS).mapToDouble(t -> random.nextGaussian()).toArray();
    double[] events = new double[DAYS];
    double[] rv = new double[DAYS];
    double planted = 0;
    for (int t = 0; t < DAYS; t++) {
      rv[t] = level * level / 252 * StrictMath.exp(2 * (planted + 0.2 * random.nextGaussian()));
      int event = random.nextInt(10) == 0 ? 1 : 0;
      events[t] = t < eventsFrom ? Double.NaN : event;
      planted = 0.5 * event + slope * a[t];
    }
    return Markets.of(Map.of("rv", rv, "a", a)).with(EVENT, events);
  }

  private static List<Fitted> fit(String model, List<Market> markets) {
    return ((PanelModel) Fits.model(model))
        .fit(markets.stream().map(Market::history).toList(), VOLATILITY, Seed.of(1));
  }

  /** The change in the log of the last forecast when a column goes from 0 to 1 on the last row. */
  private static double effect(Fitted fitted, Market market, String column) {
    double[] logs = new double[2];
    for (int value = 0; value < 2; value++) {
      double[] values = market.data().columns().get(column).clone();
      values[DAYS - 1] = value;
      logs[value] = StrictMath.log(fitted.forecast(market.with(column, values).history()).value());
    }
    return logs[1] - logs[0];
  }

  @ParameterizedTest
  @ValueSource(strings = {"ridge", "gp terms=4", "gp-formula rounds=1"})
  void formulaForecastsAMarketOfAnotherLevelThatItWasNotFittedOn(String model) {
    Market unseen = market(9, 0.9, 0.2, 0);
    List<Market> panel =
        List.of(unseen.withoutRows(), market(1, 0.1, 0.2, 0), market(2, 0.2, 0.2, 0));
    Fitted shared = fit(model, panel).get(0);
    double[] forecasts = shared.forecasts(unseen.history().before(DAYS - 1), 400);
    double[] actual = unseen.history().series(VOLATILITY.daily()).from(DAYS - 400);
    double[] errors = new double[actual.length];
    Arrays.setAll(errors, t -> StrictMath.log(actual[t] / forecasts[t]));
    // The noise alone has 0.2, and the market's own level would leave 0.35.
    assertThat(Math.sqrt(Vectors.dot(errors, errors) / errors.length)).isBetween(0.18, 0.23);
  }

  @Test
  void shortFormulaGivesEachMarketSlopesBetweenItsOwnAndThePanels() {
    Market unseen = market(9, 0.9, 0.2, 0);
    List<Market> panel =
        List.of(market(1, 0.1, 0.1, 0), unseen.withoutRows(), market(2, 0.2, 0.3, 0));
    List<Fitted> fitted = fit("gp-formula rounds=0", panel);
    assertThat(effect(fitted.get(0), panel.get(0), "a")).isBetween(0.1, 0.16);
    assertThat(effect(fitted.get(1), unseen, "a")).isCloseTo(0.2, within(0.02));
    assertThat(effect(fitted.get(2), panel.get(2), "a")).isBetween(0.24, 0.3);
  }

  @Test
  void eachMarketGetsItsOwnSlopeOnlyWhereTheyDiffer() {
    List<Market> unlike = List.of(market(1, 0.1, 0, 0), market(2, 0.2, 0.3, 0));
    List<Fitted> fitted = fit("ridge", unlike);
    assertThat(effect(fitted.get(0), unlike.get(0), "a")).isCloseTo(0, within(0.04));
    assertThat(effect(fitted.get(1), unlike.get(1), "a")).isCloseTo(0.3, within(0.04));

    List<Market> alike = List.of(market(1, 0.1, 0.3, 0), market(2, 0.2, 0.3, 0));
    fitted = fit("ridge", alike);
    assertThat(effect(fitted.get(0), alike.get(0), "a"))
        .isCloseTo(effect(fitted.get(1), alike.get(1), "a"), within(0.01));
  }

  @Test
  void oneMarketInTwentyIsNotMadeToShareASlopeThatItLacks() {
    List<Market> panel =
        IntStream.range(0, 20).mapToObj(m -> market(m, 0.2, m == 0 ? 0 : 0.03, 0)).toList();
    // Shrunk towards the panel's slope alone, it would keep 0.016.
    assertThat(effect(fit("ridge", panel).get(0), panel.get(0), "a")).isBetween(0.0, 0.013);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ridge", "gp-formula rounds=0"})
  void youngMarketKeepsThePanelsSlopes(String model) {
    Market young = market(3, 0.3, 0.3, 0);
    List<History> panel =
        List.of(
            young.history(DAYS - 10, DAYS),
            market(1, 0.1, 0.3, 0).history(),
            market(2, 0.2, 0.3, 0).history());
    Fitted fitted = ((PanelModel) Fits.model(model)).fit(panel, VOLATILITY, Seed.of(1)).get(0);
    assertThat(effect(fitted, young, EVENT)).isCloseTo(0.5, within(0.05));
  }

  @Test
  void eventWhoseDatesStartLateIsUnknownBeforeThenAndCostsNoRows() {
    List<Market> panel = List.of(market(1, 0.1, 0, 400), market(2, 0.2, 0, 400));
    PanelWindow window =
        new Ridge(Parameters.of()).window(panel.stream().map(Market::history).toList(), VOLATILITY);
    assertThat(window.size()).isGreaterThan(2 * (DAYS - 30));
    assertThat(window.table.column(EVENT)[0]).isCloseTo(0.1, within(0.04));
    assertThat(effect(fit("ridge", panel).get(0), panel.get(0), EVENT))
        .isCloseTo(0.5, within(0.12));
  }

  @Test
  void marketThatLacksAColumnGetsAFormulaWithoutIt() {
    Market lacking = Markets.of(Map.of("rv", market(3, 0.3, 0, 0).data().columns().get("rv")));
    List<Fitted> fitted = fit("gp terms=4", List.of(market(1, 0.1, 0.2, 0), lacking));
    assertThat(fitted.get(0).summary().evolved().inputs()).containsKey("a");
    assertThat(fitted.get(1).summary().evolved().inputs()).doesNotContainKey("a");
    assertThat(fitted.get(1).forecast(lacking.history()).value()).isBetween(0.2, 0.45);
  }

  @Test
  void oneMarketsUnitMovesNoOtherForecast() {
    Market first = market(1, 0.1, 0.2, 0);
    double plain =
        fit("ridge", List.of(first, market(2, 0.2, 0.2, 0)))
            .get(0)
            .forecast(first.history())
            .value();
    double scaled =
        fit("ridge", List.of(first, market(2, 20, 0.2, 0)))
            .get(0)
            .forecast(first.history())
            .value();
    assertThat(scaled).isCloseTo(plain, withinPercentage(1e-7));
  }

  @Test
  void aDateIsSearchedOrHeldOutForEveryMarketAlike() {
    List<History> markets =
        List.of(market(1, 0.1, 0, 0).history(), market(2, 0.2, 0, 0).history(250, DAYS));
    PanelWindow window = new Ridge(Parameters.of()).window(markets, VOLATILITY);
    Split split = Split.atRandom(window, 0.5, Seed.of(1));
    assertThat(split.searched().length + split.heldOut().length).isEqualTo(window.size());
    assertThat(Arrays.stream(split.searched()).mapToObj(row -> window.days[row]))
        .doesNotContainAnyElementsOf(
            Arrays.stream(split.heldOut()).mapToObj(row -> window.days[row]).toList());
  }

  @Test
  void onlyAFitOfSeveralMarketsTakesThePanelsNumberOfSearches() {
    List<Market> panel = List.of(market(1, 0.1, 0.2, 0), market(2, 0.2, 0.2, 0));
    String model = "gp terms=2 panel-terms=6 population=10 generations=1";
    assertThat(fit(model, panel).get(0).summary().evolved().bred()).isEqualTo(60);
    assertThat(fit(model, panel.subList(0, 1)).get(0).summary().evolved().bred()).isEqualTo(20);
  }

  @Test
  void shortFormulaKeepsToItsLimits() {
    List<Market> panel = List.of(Markets.full(500, 1), Markets.full(500, 2));
    Expression formula =
        Expression.parse(
            fit("gp-formula terms=2 inputs=3 rounds=1", panel)
                .get(0)
                .summary()
                .evolved()
                .formula());
    assertThat(formula.variables()).hasSizeBetween(2, 3).contains("recent_level");
    assertThat(formula.size()).isLessThanOrEqualTo(BackTransform.NODES + 2 * 7 + 5);
  }
}

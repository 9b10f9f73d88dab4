package evovol.model.evolved;

import static evovol.model.Fits.VOLATILITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.model.Evolved;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.model.PanelModel;
import evovol.model.Seed;
import evovol.params.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LookbacksTest {
  private static final int DAYS = 1500;

  private static Market market(long seed) {
    return market(seed, 6);
  }

  /** ln vol is an AR(1) + 0.4 · ema(news, rows) + 0.2 · noise. Each day's news is independent. */
  private static Market market(long seed, int rows) {
    Random random = new Random(seed);
    double[] news = new double[DAYS];
    double[] rv = new double[DAYS];
    double mean = 0;
    double level = 0;
    for (int t = 0; t < DAYS; t++) {
      level = 0.5 * level + 0.4 * mean + 0.2 * random.nextGaussian();
      rv[t] = 0.04 / 252 * StrictMath.exp(2 * level);
      news[t] = random.nextGaussian();
      mean += (news[t] - mean) / rows;
    }
    return Markets.of(Map.of("rv", rv, "news", news));
  }

  private static PanelWindow window(History known) {
    return new Ridge(Parameters.of()).window(List.of(known), VOLATILITY);
  }

  private static List<Expression> mutants(Lookbacks lookbacks, Expression term) {
    return IntStream.range(0, 8)
        .mapToObj(seed -> lookbacks.mutantsOf(term, Seed.of(seed)))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gp terms=2", "gp-formula"})
  void searchFindsThePlantedLookBackOfAUsersColumn(String model) {
    History known = market(1).history();
    Evolved found = Fits.fit(model, known, VOLATILITY).summary().evolved();
    Evolved fixed = Fits.fit(model + " look-backs=false", known, VOLATILITY).summary().evolved();

    assertThat(found.formula()).containsPattern("ema\\(news, [4-8]\\)");
    assertThat(fixed.formula()).doesNotContain("ema(");
    assertThat(found.trainingRmse()).isLessThan(0.97 * fixed.trainingRmse());
    assertThat(found.offered()).isEqualTo(fixed.offered()).containsAll(found.chosen());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9, 14, 20})
  void searchGoesOnFromALookBackThatHasDrifted(int rows) {
    Evolved found =
        Fits.fit("gp-formula", market(rows, rows).history(), VOLATILITY).summary().evolved();
    assertThat(Expression.parse(found.formula()).variables()).anyMatch(x -> x.contains("(news"));
  }

  @Test
  void idleColumnGetsNoLookBack() {
    Market idle = market(1).with("news", market(2).data().columns().get("news"));
    assertThat(Fits.fit("gp terms=2", idle.history(), VOLATILITY).summary().evolved().formula())
        .contains("news")
        .doesNotContain("ema(");
  }

  @Test
  void printedFormulaReadsBackAsAUsersOwn() {
    History known = Markets.full(DAYS, 1).history();
    Fitted found = Fits.fit("gp-formula", known, VOLATILITY);
    String text = found.summary().evolved().formula();

    Fitted copy =
        UserFormula.KIND
            .factory()
            .apply(Parameters.of("formula=" + text))
            .fit(known, VOLATILITY, Seed.of(1));

    assertThat(text).contains("detrend(");
    assertThat(copy.forecast(known).value()).isEqualTo(found.forecast(known).value());
  }

  @Test
  void marketThatLacksTheColumnGetsNoLookBackOfIt() {
    Market lacking = Markets.of(Map.of("rv", market(3).data().columns().get("rv")));
    List<History> panel = List.of(market(1).history(), market(2).history(), lacking.history());

    List<Fitted> fitted =
        ((PanelModel) Fits.model("gp-formula")).fit(panel, VOLATILITY, Seed.of(1));

    assertThat(fitted.get(0).summary().evolved().formula()).contains("ema(news, ");
    assertThat(fitted.get(2).summary().evolved().formula()).doesNotContain("news");
    assertThat(fitted.get(2).forecast(lacking.history()).value()).isBetween(0.05, 0.8);
  }

  @Test
  void mutantOfAMutantChangesOnlyTheSpan() {
    Lookbacks lookbacks = new Lookbacks(window(market(1).history()), true);
    List<Expression> children = mutants(lookbacks, Expression.variable("news"));
    assertThat(children).hasSizeGreaterThan(5);
    for (Expression child : children) {
      String name = child.variables().get(0);
      assertThat(name).matches("(ema|detrend)\\(news, \\d+\\)");
      assertThat(mutants(lookbacks, child))
          .map(mutant -> mutant.variables().get(0))
          .allMatch(mutant -> mutant.replaceAll("\\d", "").equals(name.replaceAll("\\d", "")))
          .anyMatch(mutant -> !mutant.equals(name));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"monday", "calendar_effect", "return_jump"})
  void datesAndJumpsKeepTheirForm(String input) {
    PanelWindow window = window(Markets.full(DAYS, 1).history());
    window.table.columns().putIfAbsent(input, InputTable.Column.of(window.table.column("shock")));
    assertThat(mutants(new Lookbacks(window, true), Expression.variable(input))).isEmpty();
  }

  /** With weights 1, ½ and ¼, the means of 4, 1 and 8 are 4, 2 and 38/7. */
  @Test
  void trialGivesTheValuesThatWouldBeKeptAndNoLaterOnes() {
    Feature distance = FeatureDefinitions.single("distance", "x - ema(x, 2)");
    History known = Fits.series("x", new double[] {4, 1, 8, 99}).before(3);

    double[] tried = known.trial(distance).from(0);

    assertThat(tried).containsExactly(new double[] {0, -1, 18.0 / 7}, within(1e-12));
    assertThat(tried).isEqualTo(known.series(distance).from(0));
  }

  @Test
  void laterRowsChangeNoFormula() {
    Market market = market(1);
    double[] news = market.data().columns().get("news");
    Market changed =
        market.with(
            "news", IntStream.range(0, DAYS).mapToDouble(t -> t < 900 ? news[t] : 50).toArray());

    assertThat(Fits.fit("gp-formula", changed.history(22, 900), VOLATILITY).summary().evolved())
        .isEqualTo(Fits.fit("gp-formula", market.history(22, 900), VOLATILITY).summary().evolved());
  }
}

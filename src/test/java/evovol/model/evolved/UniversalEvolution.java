package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.feature.Series;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.market.VarianceProxy;
import evovol.model.Seed;
import evovol.model.evolved.UniversalForm.LeadConstants;
import evovol.model.features.DefaultFeatures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Evolves the forms of gp-universal, on the rows of some markets up to its last day. */
public final class UniversalEvolution {
  private static final Target NEXT_DAY = Target.nextDay(Scale.VOLATILITY);
  private static final List<Integer> LEADS = List.of(1, 2, 5, 10, 22, 66);
  private static final int ROUNDS = 6;

  /** Nodes are dearer than in gp-formula, as these terms must hold in markets of other kinds. */
  private static final FormulaLimits LIMITS = new FormulaLimits(10, 12, 60, 3);

  /** Dearer still, as the range is a noisy measure. */
  private static final FormulaLimits BESIDE_THE_JUMP = new FormulaLimits(9, 11, 56, 5);

  /** Every market has the shared slopes. */
  private static final double NO_CORRECTIONS = 1e9;

  /** The rows that a market needs before its inputs are used. */
  private static final int WARM_UP = 66;

  /** What not every user has, and the weekdays, which date_effect learns for each market. */
  private static final List<String> NEVER =
      List.of(
          "activity",
          "measures",
          "peers",
          "days_shut",
          "calendar_effect",
          "monday",
          "tuesday",
          "wednesday",
          "thursday",
          "friday");

  private record Recipe(String name, VarianceProxy proxy, List<String> without) {}

  private static final List<Recipe> RECIPES =
      List.of(
          new Recipe("closes, implied", VarianceProxy.SQUARED_RETURN, List.of("range")),
          new Recipe("closes", VarianceProxy.SQUARED_RETURN, List.of("range", "implied")),
          new Recipe("prices, implied", VarianceProxy.RANGE, List.of()),
          new Recipe("prices", VarianceProxy.RANGE, List.of("implied")),
          new Recipe("realised, prices, implied", VarianceProxy.REALISED, List.of()),
          new Recipe("realised, returns, implied", VarianceProxy.REALISED, List.of("range")),
          new Recipe("realised, prices", VarianceProxy.REALISED, List.of("implied")),
          new Recipe("realised, returns", VarianceProxy.REALISED, List.of("range", "implied")),
          new Recipe("realised", VarianceProxy.REALISED, List.of("range", "implied", "returns")));

  private final List<Market> markets;

  /** Each market needs rv, prices and iv. Its later rows are cut off here. */
  public UniversalEvolution(List<Market> markets) {
    this.markets = markets.stream().map(UniversalEvolution::cut).toList();
  }

  /** Every form, ready to be written as JSON. */
  public List<?> forms() {
    Map<VarianceProxy, List<Market>> measured = new HashMap<>();
    return RECIPES.stream()
        .map(
            recipe ->
                evolve(
                    recipe,
                    measured.computeIfAbsent(
                        recipe.proxy(),
                        proxy -> markets.stream().map(m -> measuredBy(proxy, m)).toList())))
        .toList();
  }

  private UniversalForm evolve(Recipe recipe, List<Market> measured) {
    List<String> without = Stream.concat(NEVER.stream(), recipe.without().stream()).toList();
    PanelWindow window = realised(window(measured, NEXT_DAY, without, name -> true));
    // A day's range misses the night, so its forms keep room for the jump, however rare that is.
    boolean jump = recipe.proxy() == VarianceProxy.RANGE;
    FormulaLimits limits = jump ? BESIDE_THE_JUMP : LIMITS;
    // No market is fitted alone for a formula that all are to share.
    PanelRegression base = PanelRegression.onInputs(window, window.features::isCore, 0);
    Teacher teacher =
        new Teacher(window, base, GpFormula.SEARCH, Optional.empty(), ROUNDS, Seed.of(1));
    TermSearch searches =
        new TermSearch(
            window.table,
            teacher.weights,
            GpFormula.leaves(window),
            GpFormula.SEARCH,
            Optional.empty());
    // Evolved look-backs gained nothing here in cross-validation.
    Lookbacks none = new Lookbacks(window, false);
    List<List<Expression>> sums =
        new FormulaBreeder(window, teacher, searches, none, limits, NO_CORRECTIONS, Seed.of(1))
            .evolve(ROUNDS);
    List<Expression> terms = new ArrayList<>(sums.get(sums.size() - 1));
    if (jump && !terms.contains(StandardisedTerms.JUMP)) {
      terms.add(StandardisedTerms.JUMP);
    }
    List<String> used = terms.stream().flatMap(term -> term.variables().stream()).toList();
    List<LeadConstants> leads = new ArrayList<>();
    for (int days : LEADS) {
      leads.add(lead(window(measured, NEXT_DAY.onDay(days), without, used::contains), terms));
    }
    return new UniversalForm(
        recipe.name(), recipe.proxy(), terms.stream().map(Expression::text).toList(), leads);
  }

  /** The slopes are fitted to realised variance, and the level to the measure that users score. */
  private LeadConstants lead(PanelWindow window, List<Expression> terms) {
    Sum sum =
        new PanelRegression(realised(window), terms, MathArrays.natural(terms.size()), 0).shared();
    double[] residuals = MathArrays.ebeSubtract(window.response, window.table.values(sum));
    BackTransform bounds =
        BackTransform.of(FitLoss.of(Scale.VOLATILITY, residuals), window.response, residuals);
    return new LeadConstants(
        window.target.horizon(),
        rounded(sum.intercept()),
        sum.terms().values().stream().map(UniversalEvolution::rounded).toList(),
        Stream.of(Scale.values())
            .map(scale -> rounded(FitLoss.of(scale, residuals).smearing(residuals)))
            .toList(),
        rounded(bounds.least()),
        rounded(bounds.most()));
  }

  private static PanelWindow window(
      List<Market> measured, Target target, List<String> without, Predicate<String> wanted) {
    DefaultFeatures features = new DefaultFeatures(target);
    List<MarketWindow> windows = new ArrayList<>();
    for (Market market : measured) {
      History known = market.history(WARM_UP + target.horizon(), market.size());
      List<Feature> inputs =
          features.offered(known, true, without).stream()
              .filter(input -> wanted.test(input.name()))
              .toList();
      windows.add(MarketWindow.of(known, target, features, inputs));
    }
    return new PanelWindow(target, features, windows);
  }

  /** The same inputs, with realised volatility for the outcome: a stand-in only adds noise. */
  private PanelWindow realised(PanelWindow window) {
    List<MarketWindow> windows = new ArrayList<>();
    for (int m = 0; m < markets.size(); m++) {
      MarketWindow own = window.markets.get(m);
      Series realised = markets.get(m).history().series(window.target.outcome());
      double[] outcomes =
          Arrays.stream(own.origins())
              .mapToDouble(row -> realised.get(row + window.target.horizon()))
              .toArray();
      windows.add(
          new MarketWindow(
              own.history(), own.origins(), outcomes, own.inputs(), own.leftOut(), own.dropped()));
    }
    return new PanelWindow(window.target, window.features, windows);
  }

  private static Market cut(Market market) {
    int rows = market.rowsBefore(GpUniversal.LAST_DAY.toEpochDay() + 1);
    Map<String, double[]> columns = new HashMap<>();
    for (String column : List.of("rv", "return", "high", "low", "close", "iv")) {
      columns.put(column, Arrays.copyOf(market.data().columns().get(column), rows));
    }
    return Markets.of(IntStream.range(0, rows).mapToObj(market.history()::date).toList(), columns);
  }

  private static Market measuredBy(VarianceProxy proxy, Market market) {
    String variance =
        switch (proxy) {
          case REALISED -> "rv";
          case RANGE -> "ln(high / low)^2 / (4 * ln(2))";
          case SQUARED_RETURN -> "return^2";
        };
    return market.with(
        "rv", market.history().series(FeatureDefinitions.single("variance", variance)).from(0));
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}

package evovol.model.evolved;

import evovol.evolve.SearchKeys;
import evovol.evolve.SearchSettings;
import evovol.formula.Expression;
import evovol.model.Evolved.FrontPoint;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Seed;
import evovol.model.features.FormulaText;
import evovol.model.features.InputFamily;
import evovol.params.Parameters;
import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One short formula for all markets: c · recent_level · exp(Σ b·term), with evolved terms. */
public final class GpFormula extends RelativeModel {
  public static final Kind KIND =
      new Kind("gp-formula", "one short evolved formula, checked on held-out days", GpFormula::new);

  static final SearchSettings SEARCH = TermSearch.defaults("+, -, *, max, min, abs", 7);

  private static final FormulaLimits LIMITS = new FormulaLimits(10, 12, 60, 0.5);

  private static final double OWN_PENALTY = 300;

  private final SearchSettings search;
  private final FormulaLimits limits;
  private final int rounds;
  private final boolean searchesLookbacks;

  private GpFormula(Parameters keys) {
    super(keys, /* allSpans= */ true, readStart(keys));
    limits =
        new FormulaLimits(
            keys.integer("terms", LIMITS.terms(), 1, 50, "the most added terms in the formula"),
            keys.integer("inputs", LIMITS.inputs(), 2, 100, "the most inputs, the level included"),
            keys.integer("nodes", LIMITS.nodes(), 10, 200, "the most nodes, the clamp included"),
            LIMITS.nodePrice());
    rounds = keys.integer("rounds", 4, 0, 100, "times that a rival is bred to each term");
    searchesLookbacks = Lookbacks.wanted(keys);
    search = SearchKeys.read(keys, SEARCH);
  }

  @Override
  List<Fitted> fit(PanelWindow window, Seed seed) {
    Optional<FormulaText> start = start(window.features);
    Lookbacks lookbacks = new Lookbacks(window, searchesLookbacks);
    Teacher teacher =
        new Teacher(window, Boosting.base(window, lookbacks), search, start, rounds, seed);
    TermSearch searches =
        new TermSearch(window.table, teacher.weights, leaves(window), search, start);
    FormulaBreeder breeder =
        new FormulaBreeder(window, teacher, searches, lookbacks, limits, OWN_PENALTY, seed);
    List<List<Expression>> sums = breeder.evolve(rounds);
    List<Expression> terms = sums.get(sums.size() - 1);
    List<FrontPoint> front = sums.stream().map(sum -> point(sum, breeder.split)).toList();
    List<String> chosen =
        terms.stream().flatMap(term -> term.variables().stream()).distinct().toList();

    MarketFormulas formulas = new MarketFormulas(window, breeder.fit(terms));
    return formulas.fitted(
        searches.report(chosen, front).withWorkOf(teacher.sum.report()).renamed(lookbacks::source),
        sum -> sum,
        (sum, summary) -> summary.statistic("nodes", formulas.backTransform.forecast(sum).size()),
        seed);
  }

  /** Nodes are dear, so only an input in a unit of the user's is standardised. */
  static List<Expression> leaves(PanelWindow window) {
    return window.table.names().stream()
        .map(
            input ->
                window.features.family(input) == InputFamily.EXTRAS
                    ? TermSearch.standardised(input, window.table)
                    : Expression.variable(input))
        .toList();
  }

  /** The terms with least-squares constants from the searched dates, shared by all markets. */
  private static FrontPoint point(List<Expression> terms, Split split) {
    PanelWindow window = split.window();
    int[] searched = split.searched();
    double[] response = Vectors.pick(window.response, searched);
    double[][] columns =
        terms.stream()
            .map(term -> Vectors.pick(window.table.values(term), searched))
            .toArray(double[][]::new);
    Regression fit = Regression.of(response, columns);
    Map<Expression, Double> slopes = new LinkedHashMap<>();
    for (int k = 0; k < terms.size(); k++) {
      slopes.put(terms.get(k), fit.coefficients()[k + 1]);
    }
    Sum sum = new Sum(fit.coefficients()[0], slopes);
    BackTransform backTransform =
        BackTransform.of(
            FitLoss.of(window.target.scale(), fit.residuals()), response, fit.residuals());
    double[] values = window.table.values(sum);
    Arrays.setAll(
        values,
        row -> Math.min(backTransform.most(), Math.max(backTransform.least(), values[row])));
    Expression formula = backTransform.forecast(sum);
    return new FrontPoint(
        formula.size(),
        backTransform.rmse(window, Vectors.pick(values, searched), searched),
        backTransform.rmse(window, Vectors.pick(values, split.heldOut()), split.heldOut()),
        formula.text());
  }
}

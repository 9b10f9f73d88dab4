package evovol.model.evolved;

import evovol.evolve.SearchKeys;
import evovol.evolve.SearchSettings;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.Simplifier;
import evovol.model.Evolved;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Seed;
import evovol.params.Parameters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Ridge's linear base + Σ c·term, by boosting. Each term is evolved on a fresh half of the dates
 * for what is still unexplained, and the other half decides how much of it to believe.
 */
public final class Gp extends RelativeModel {
  public static final Kind KIND =
      new Kind("gp", "a linear base and evolved terms, averaged over runs", Gp::new);

  private static final SearchSettings SEARCH =
      SearchSettings.builder()
          .functions(List.of(Op.MULTIPLY, Op.MIN, Op.MAX, Op.ABS, Op.ADD, Op.SUBTRACT))
          .constants(true)
          .population(500)
          .generations(3)
          .maxDepth(3)
          .tournament(4)
          .crossover(0.6)
          .mutation(0.4)
          .sizePenalty(2e-4)
          .linearScaling(true)
          .build();

  private static final double SEARCHED_SHARE = 0.5;

  private final SearchSettings search;
  private final int terms;
  private final int panelTerms;
  private final int runs;

  private Gp(Parameters keys) {
    super(InputChoice.readWithStart(keys, false));
    runs = keys.integer("runs", 2, 1, 10_000, "formulas, whose forecasts are averaged");
    terms = keys.integer("terms", 24, 0, 200, "searches in a run, each of which may add a term");
    // Many markets settle many more terms than one does.
    int more = keys.stated("terms") ? terms : 120;
    panelTerms = keys.integer("panel-terms", more, 0, 400, "the same, in a fit of several markets");
    search = SearchKeys.read(keys, SEARCH);
  }

  @Override
  public int runs() {
    return runs;
  }

  @Override
  List<Fitted> fit(PanelWindow window, Seed seed) {
    GrowingSum model = new GrowingSum(window.table, PanelRegression.onInputs(window, name -> true));
    List<Expression> leaves =
        window.table.names().stream()
            .map(name -> TermSearch.standardised(name, window.table))
            .toList();
    TermSearch searches = new TermSearch(window.table, leaves, search, choice.start());

    Sum added = Sum.of(Expression.variable(Evolved.BASE));
    Set<String> chosen = new LinkedHashSet<>();
    for (int k = 0; k < (window.markets.size() > 1 ? panelTerms : terms); k++) {
      Split split = Split.atRandom(window, SEARCHED_SHARE, seed.and(k));
      Expression tree = searches.best(split.sample(seed.and(k)), model.pulls(), seed);
      Expression term = searches.expanded(tree);
      double slope = model.offer(term, split);
      if (slope != 0) {
        added = added.plus(slope, Sum.of(Simplifier.simplify(searches.abbreviated(tree))));
        chosen.addAll(term.variables());
      }
    }
    Sum shown = added;
    return new MarketFormulas(window, model.sums())
        .fitted(
            searches.discovery(List.copyOf(chosen), List.of()),
            sum -> shown,
            (sum, summary) -> {},
            seed);
  }
}

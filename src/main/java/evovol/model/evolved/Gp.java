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
import evovol.model.Summary;
import evovol.params.Parameters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * ln target = ridge's linear base + Σ c·term. A run evolves its terms one after another on a random
 * third of the window, each for what is still unexplained, and the other two thirds decide how much
 * of each to believe.
 */
public final class Gp extends ConditionsModel {
  public static final Kind KIND =
      new Kind("gp", "a linear base and evolved terms, averaged over runs", Gp::new);

  private static final SearchSettings SEARCH =
      SearchSettings.builder()
          .functions(
              List.of(
                  Op.ADD,
                  Op.SUBTRACT,
                  Op.MULTIPLY,
                  Op.MIN,
                  Op.MAX,
                  Op.ABS,
                  Op.SQUARE,
                  Op.NORMAL_CDF))
          .constants(true)
          .population(200)
          .generations(8)
          .maxDepth(3)
          .tournament(4)
          .crossover(0.6)
          .mutation(0.4)
          .sizePenalty(2e-4)
          .linearScaling(true)
          .build();

  private static final double SEARCHED_SHARE = 1.0 / 3;

  private final SearchSettings search;
  private final int terms;
  private final int runs;

  private Gp(Parameters keys) {
    super(InputChoice.readWithStart(keys));
    runs = keys.integer("runs", 16, 1, 10_000, "formulas, whose forecasts are averaged");
    terms = keys.integer("terms", 6, 0, 100, "searches in a run, each of which may add a term");
    search = SearchKeys.read(keys, SEARCH);
  }

  @Override
  public int runs() {
    return runs;
  }

  @Override
  Fitted fit(TrainingWindow window, Seed seed) {
    Split split = Split.atRandom(window.size(), SEARCHED_SHARE, seed);
    GrowingSum model = new GrowingSum(window, split);
    List<Expression> leaves =
        window.design().names().stream()
            .map(name -> TermSearch.standardised(name, window))
            .toList();
    TermSearch searches = new TermSearch(window, leaves, split.searched(), search, choice.start());

    Sum shown = Sum.of(0);
    Set<String> chosen = new LinkedHashSet<>();
    for (int k = 0; k < terms; k++) {
      double[] residual = model.searchedResiduals();
      Expression tree = searches.tuned(searches.run(residual, seed).best(), residual);
      Expression term = searches.expanded(tree);
      double slope = model.offer(term);
      if (slope != 0) {
        shown = shown.plus(slope, Sum.of(Simplifier.simplify(searches.abbreviated(tree))));
        chosen.addAll(term.variables());
      }
    }
    Expression readable = window.unlogged(shown.after(Expression.variable(Evolved.BASE)));
    return FormulaFit.ofLogs(
        window,
        window.smeared(model.sum(), window.allRows()),
        searches.discovery(readable, List.copyOf(chosen), List.of()),
        Summary.of(window.design()),
        seed);
  }
}

package evovol.model.evolved;

import evovol.evolve.SearchSettings;
import evovol.formula.Expression;
import evovol.formula.Simplifier;
import evovol.model.Evolved;
import evovol.model.Seed;
import evovol.model.features.FormulaText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Ridge's linear base + Σ c·term. Each term is evolved on a fresh half of the dates for what is
 * still unexplained, and the other half decides how much of it to believe.
 */
final class Boosting {
  private static final double SEARCHED_SHARE = 0.5;

  private final PanelWindow window;
  private final GrowingSum model;
  private final TermSearch searches;
  private final Set<String> chosen = new LinkedHashSet<>();
  private Sum shown = Sum.of(Expression.variable(Evolved.BASE));

  Boosting(
      PanelWindow window,
      PanelRegression base,
      SearchSettings settings,
      Optional<FormulaText> start) {
    this.window = window;
    model = new GrowingSum(window.table, base);
    List<Expression> leaves =
        window.table.names().stream()
            .filter(window.features::isCore)
            .map(name -> TermSearch.standardised(name, window.table))
            .toList();
    searches = new TermSearch(window.table, base.weights(), leaves, settings, start);
  }

  /** A fit to those of the window's inputs that a regression gets, and to any smoothed column. */
  static PanelRegression base(PanelWindow window, Lookbacks lookbacks) {
    PanelRegression plain = PanelRegression.onInputs(window, window.features::isCore);
    return lookbacks.smoothExtras(plain)
        ? PanelRegression.onInputs(window, window.features::isCore)
        : plain;
  }

  /** Runs so many searches, each of which may add a term. */
  Boosting grow(int count, Seed seed) {
    for (int k = 0; k < count; k++) {
      Split split = Split.atRandom(window, SEARCHED_SHARE, seed.and(k));
      Expression tree = searches.best(split.sample(seed.and(k)), model.pseudoResiduals(), seed);
      Expression term = searches.expanded(tree);
      double slope = model.offer(term, split);
      if (slope != 0) {
        shown = shown.plus(slope, Sum.of(Simplifier.simplify(searches.abbreviated(tree))));
        chosen.addAll(term.variables());
      }
    }
    return this;
  }

  PanelSum sums() {
    return model.sums();
  }

  /** What is still unexplained. */
  double[] pseudoResiduals() {
    return model.pseudoResiduals();
  }

  /** The sum for a reader, with the base as one name. */
  Sum shown() {
    return shown;
  }

  SearchReport report() {
    return searches.report(List.copyOf(chosen), List.of());
  }
}

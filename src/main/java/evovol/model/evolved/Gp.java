package evovol.model.evolved;

import evovol.evolve.SearchKeys;
import evovol.evolve.SearchSettings;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Seed;
import evovol.params.Parameters;
import java.util.List;

/** Ridge's linear base and many evolved terms, by {@link Boosting}. */
public final class Gp extends RelativeModel {
  public static final Kind KIND =
      new Kind("gp", "a linear base and evolved terms, averaged over runs", Gp::new);

  static final SearchSettings SEARCH =
      TermSearch.defaults("*, min, max, abs, +, -", SearchSettings.LARGEST_SIZE);

  private final SearchSettings search;
  private final int terms;
  private final int panelTerms;
  private final int runs;
  private final boolean searchesLookbacks;

  private Gp(Parameters keys) {
    super(keys, /* allSpans= */ false, readStart(keys));
    runs = keys.integer("runs", 2, 1, 10_000, "formulas, whose forecasts are averaged");
    terms = keys.integer("terms", 24, 0, 200, "searches in a run, each of which may add a term");
    // Many markets settle many more terms than one does.
    int more = keys.stated("terms") ? terms : 240;
    panelTerms = keys.integer("panel-terms", more, 0, 400, "the same, in a fit of several markets");
    searchesLookbacks = Lookbacks.wanted(keys);
    search = SearchKeys.read(keys, SEARCH);
  }

  @Override
  public int runs() {
    return runs;
  }

  @Override
  List<Fitted> fit(PanelWindow window, Seed seed) {
    Lookbacks lookbacks = new Lookbacks(window, searchesLookbacks);
    Boosting model =
        new Boosting(window, Boosting.base(window, lookbacks), search, start(window.features))
            .grow(window.markets.size() > 1 ? panelTerms : terms, seed);
    return new MarketFormulas(window, model.sums())
        .fitted(
            model.report().renamed(lookbacks::source),
            sum -> model.shown(),
            (sum, summary) -> {},
            seed);
  }
}

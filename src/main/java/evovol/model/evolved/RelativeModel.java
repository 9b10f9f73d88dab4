package evovol.model.evolved;

import evovol.error.Spelling;
import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.PanelModel;
import evovol.model.Seed;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.FormulaText;
import evovol.params.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A model of how far the outcome will be from each market's recent level, fitted directly. */
abstract class RelativeModel implements PanelModel {
  private final List<String> without;
  private final boolean allSpans;
  private final Optional<FormulaText> start;

  /**
   * Reads which of the {@link DefaultFeatures} the model may use.
   *
   * @param allSpans whether it gets every look-back of a series to choose from
   * @param start a user's formula that seeds a search, whose inputs join the others
   */
  RelativeModel(Parameters keys, boolean allSpans, Optional<FormulaText> start) {
    this.allSpans = allSpans;
    this.start = start;
    without = keys.words("without", List.of(), "inputs to leave out, by name or family");
    List<String> known = new DefaultFeatures(Target.nextDay(Scale.LOG)).names();
    for (String name : without) {
      if (!known.contains(name) && !name.startsWith(Schedule.EVENT)) {
        keys.reject(
            "without", name + " is not a built-in input." + Spelling.suggestion(name, known));
      }
    }
  }

  static Optional<FormulaText> readStart(Parameters keys) {
    Optional<FormulaText> start =
        keys.verbatim(
                "start", "a term of your own, which joins the first generation of each search")
            .flatMap(text -> FormulaText.check(text, keys, "start"));
    if (start.isPresent() && !TermSearch.fits(start.get().expression())) {
      keys.reject("start", "it is too large for a search. Shorten it.");
    }
    return start;
  }

  abstract List<Fitted> fit(PanelWindow window, Seed seed);

  @Override
  public final List<Fitted> fit(List<History> markets, Target target, Seed seed) {
    return fit(window(markets, target), seed);
  }

  @Override
  public final Map<String, Feature> peers(Target target) {
    return new DefaultFeatures(target).peers();
  }

  @Override
  public final List<String> needs() {
    return start.map(FormulaText::needs).orElse(List.of());
  }

  @Override
  public final List<Feature> inputs(History known, Target target) {
    return inputs(DefaultFeatures.of(known, target), known, target);
  }

  Optional<FormulaText> start(DefaultFeatures features) {
    return start.map(text -> text.preferringColumns(features));
  }

  PanelWindow window(List<History> markets, Target target) {
    DefaultFeatures features = DefaultFeatures.of(markets, target);
    return new PanelWindow(
        target,
        features,
        markets.stream()
            .map(known -> MarketWindow.of(known, target, features, inputs(features, known, target)))
            .toList());
  }

  private List<Feature> inputs(DefaultFeatures features, History known, Target target) {
    Stream<Feature> offered = features.offered(known, allSpans, without).stream();
    Stream<Feature> seeded =
        start(features).stream()
            .flatMap(formula -> formula.inputs(features, known, target).stream());
    return Stream.concat(offered, seeded).distinct().toList();
  }
}

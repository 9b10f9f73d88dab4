package evovol.model.evolved;

import evovol.error.Spelling;
import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.FormulaText;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which of the {@link DefaultFeatures} a model may use.
 *
 * @param allSpans whether it gets every look-back of a series to choose from
 * @param start a user's formula that seeds a search, whose inputs join the others
 */
record InputChoice(List<String> without, boolean allSpans, Optional<FormulaText> start) {
  static InputChoice read(Parameters keys) {
    List<String> known = new DefaultFeatures(Target.nextDay(Scale.LOG)).names();
    List<String> without =
        keys.words("without", List.of(), "inputs to leave out, by name or family");
    for (String name : without) {
      if (!known.contains(name) && !name.startsWith(Schedule.EVENT)) {
        keys.reject(
            "without", name + " is not a built-in input." + Spelling.suggestion(name, known));
      }
    }
    return new InputChoice(without, false, Optional.empty());
  }

  static InputChoice readWithStart(Parameters keys, boolean allSpans) {
    Optional<FormulaText> start =
        keys.verbatim(
                "start", "a term of your own, which joins the first generation of each search")
            .flatMap(text -> FormulaText.check(text, keys, "start"));
    if (start.isPresent() && !TermSearch.fits(start.get().expression())) {
      keys.reject("start", "it is too large for a search. Shorten it.");
    }
    return new InputChoice(read(keys).without(), allSpans, start);
  }

  Optional<FormulaText> start(DefaultFeatures features) {
    return start.map(text -> text.preferringColumns(features));
  }

  List<String> needs() {
    return start.map(FormulaText::needs).orElse(List.of());
  }

  List<Feature> inputs(History known, Target target) {
    return inputs(DefaultFeatures.of(known, target), known, target);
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

  private List<Feature> inputs(DefaultFeatures conditions, History known, Target target) {
    Stream<Feature> offered = conditions.offered(known, allSpans, without).stream();
    Stream<Feature> seeded =
        start(conditions).stream()
            .flatMap(formula -> formula.inputs(conditions, known, target).stream());
    return Stream.concat(offered, seeded).distinct().toList();
  }
}

package evovol.model.evolved;

import evovol.error.Spelling;
import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.features.DefaultFeatures;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which of the {@link DefaultFeatures} a model may use.
 *
 * @param start a user's formula that seeds a search, whose inputs join the others
 */
record InputChoice(List<String> without, Optional<FormulaText> start) {
  static InputChoice read(Parameters keys) {
    List<String> known = new DefaultFeatures(Target.nextDay(Scale.LOG)).names();
    List<String> without = keys.list("without", List.of(), "inputs to leave out, by name");
    for (String name : without) {
      if (!known.contains(name)) {
        keys.reject(
            "without", name + " is not a built-in input." + Spelling.suggestion(name, known));
      }
    }
    return new InputChoice(without, Optional.empty());
  }

  static InputChoice readWithStart(Parameters keys) {
    Optional<FormulaText> start =
        keys.text("start", "a term of your own, which joins the first generation of each search")
            .flatMap(text -> FormulaText.check(text, keys, "start"));
    if (start.isPresent() && !TermSearch.fits(start.get().expression())) {
      keys.reject("start", "it is too large for a search. Shorten it.");
    }
    return new InputChoice(read(keys).without(), start);
  }

  List<String> needs() {
    return start.map(FormulaText::needs).orElse(List.of());
  }

  List<Feature> inputs(History known, Target target) {
    return inputs(DefaultFeatures.of(known, target), known, target);
  }

  TrainingWindow window(History training, Target target) {
    DefaultFeatures conditions = DefaultFeatures.of(training, target);
    return new TrainingWindow(training, target, conditions, inputs(conditions, training, target));
  }

  private List<Feature> inputs(DefaultFeatures conditions, History known, Target target) {
    Stream<Feature> offered =
        conditions.offered(known).stream().filter(input -> !without.contains(input.name()));
    Stream<Feature> seeded =
        start.stream().flatMap(formula -> formula.inputs(conditions, known, target).stream());
    return Stream.concat(offered, seeded).distinct().toList();
  }
}

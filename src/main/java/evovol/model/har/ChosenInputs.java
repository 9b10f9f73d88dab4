package evovol.model.har;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.FormulaText;
import evovol.params.Parameters;
import evovol.stats.Regression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Further regressors that the user lists: columns, built-in inputs, or formulas of them. */
record ChosenInputs(List<FormulaText> formulas) {
  static final String KEY = "inputs";
  static final ChosenInputs NONE = new ChosenInputs(List.of());

  static ChosenInputs read(Parameters keys) {
    List<String> listed =
        keys.verbatim(KEY, "further regressors: columns, built-in inputs or formulas of them")
            .map(ChosenInputs::split)
            .orElse(List.of());
    if (listed.contains("")) {
      keys.reject(KEY, "one of its entries is empty. Remove the extra comma.");
      return NONE;
    }
    return new ChosenInputs(
        listed.stream()
            .distinct()
            .flatMap(text -> FormulaText.check(text, keys, KEY).stream())
            .toList());
  }

  /** At each comma that is neither between a function's arguments nor in a quoted name. */
  private static List<String> split(String list) {
    List<String> entries = new ArrayList<>();
    int start = 0;
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == '(' || c == ')')) {
        depth += c == '(' ? 1 : -1;
      } else if (!quoted && c == ',' && depth == 0) {
        entries.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    entries.add(list.substring(start).strip());
    return entries;
  }

  /** A model's own regressors, and then these. Each is named by its text. */
  List<Feature> after(List<Feature> own, History known, Target target) {
    if (formulas.isEmpty()) {
      return own;
    }
    DefaultFeatures features = DefaultFeatures.of(known, target);
    List<Feature> all = new ArrayList<>(own);
    for (FormulaText formula : formulas) {
      FormulaText text = formula.preferringColumns(features);
      text.inputs(features, known, target);
      // The brackets make a name that no other input can have.
      String bracketed = "(" + formula.text() + ")";
      features.glossary().define(bracketed, text.text());
      boolean taken =
          formula.text().equals(Regression.INTERCEPT)
              || all.stream().anyMatch(other -> other.name().equals(formula.text()));
      all.add(features.glossary().input(bracketed).named(taken ? bracketed : formula.text()));
    }
    return all;
  }

  List<String> needs() {
    return formulas.stream().flatMap(formula -> formula.needs().stream()).toList();
  }

  Map<String, Feature> peers(Target target) {
    Map<String, Feature> peers = new LinkedHashMap<>();
    formulas.forEach(formula -> peers.putAll(formula.peers(target)));
    return peers;
  }
}

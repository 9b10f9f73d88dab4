package evovol.config;

import evovol.error.Spelling;
import evovol.model.Combination;
import evovol.model.Kind;
import evovol.model.PanelModel;
import evovol.model.catalogue.Catalogue;
import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The models of an experiment.
 *
 * @param names all of them in the user's order; the first is the baseline
 */
public record ModelSet(
    List<String> names, List<ModelEntry> entries, List<CombinationEntry> combinations) {
  static final List<String> DEFAULT = List.of("har", "har-log", "ridge", "gp");

  /**
   * The kinds to act on, the best first. The order is fixed, from results over many markets: one
   * market's own record is too short to tell close models apart, and a choice that changed from day
   * to day would move the VaR with it.
   */
  private static final List<String> RECOMMENDED =
      List.of(
          "gp",
          "gp-universal",
          "ridge",
          "gp-formula",
          "gp-law",
          "saved",
          "realized-garch",
          "heavy",
          "har-log",
          "har",
          "gjr");

  static ModelSet of(Parameters keys, List<String> names, int refitEvery, boolean panel) {
    ModelSet models = new ModelSet(names, new ArrayList<>(), new ArrayList<>());
    List<String> fitted = names.stream().filter(name -> !isCombination(keys, name)).toList();
    for (String name : names) {
      if (name.equalsIgnoreCase("date") || name.equalsIgnoreCase("actual")) {
        keys.reject("models", name + " is a column of forecasts.csv. Choose another name.");
      }
      models.add(keys, name, fitted, refitEvery, panel);
    }
    return models;
  }

  /** Models that have settings and are not listed, as when a parent file sets up several. */
  static List<String> unlisted(Parameters keys, List<String> listed) {
    return keys.statedUnder("model").stream()
        .flatMap(
            key ->
                key.endsWith(".kind")
                    ? Stream.of(key.substring(0, key.length() - ".kind".length()))
                    : Catalogue.names().stream().filter(kind -> key.startsWith(kind + ".")))
        .distinct()
        .filter(name -> !listed.contains(name))
        .toList();
  }

  /** Checks the keys of a model that will not run. */
  static void checkUnlisted(Parameters keys, String name) {
    Parameters own = keys.under("model." + name);
    List<String> any = isCombination(keys, name) ? own.words("of", DEFAULT, "") : List.of();
    new ModelSet(List.of(), new ArrayList<>(), new ArrayList<>()).add(keys, name, any, 1, false);
  }

  /** These models, and those that they combine. */
  public ModelSet only(List<String> chosen) {
    List<CombinationEntry> kept =
        combinations.stream().filter(combination -> chosen.contains(combination.name())).toList();
    List<String> wanted =
        Stream.concat(
                chosen.stream(), kept.stream().flatMap(combination -> combination.of().stream()))
            .toList();
    return new ModelSet(
        names.stream().filter(wanted::contains).toList(),
        entries.stream().filter(entry -> wanted.contains(entry.name())).toList(),
        kept);
  }

  /** The model of this name, which must be listed and be no combination. */
  public ModelEntry entry(String name) {
    return entries.stream().filter(entry -> entry.name().equals(name)).findFirst().orElseThrow();
  }

  public Optional<CombinationEntry> combination(String name) {
    return combinations.stream().filter(combination -> combination.name().equals(name)).findFirst();
  }

  /** Which of some of the models to act on. Other kinds follow, as the user listed them. */
  public String recommended(List<String> among) {
    return RECOMMENDED.stream()
        .flatMap(kind -> entries.stream().filter(entry -> entry.spec().kind().equals(kind)))
        .map(ModelEntry::name)
        .filter(among::contains)
        .findFirst()
        .orElse(among.get(0));
  }

  private static boolean isCombination(Parameters keys, String name) {
    return kindOf(keys.under("model." + name), name).equals(Combination.KIND);
  }

  private static String kindOf(Parameters own, String name) {
    return own.text("kind", name, "which model this is, unless its name says so");
  }

  private void add(
      Parameters keys, String name, List<String> fitted, int usualRefit, boolean panel) {
    Parameters own = keys.under("model." + name);
    String kindName = kindOf(own, name);
    Optional<Kind> kind = Catalogue.kind(kindName);
    // The spec takes the keys declared so far; a changed schedule need not void the journal.
    Optional<ModelSpec> spec = kind.map(found -> new ModelSpec(name, found, own));
    int refitEvery =
        own.integer("refit.every", usualRefit, 1, Protocol.MOST_ROWS, "days between its fits");
    if (spec.isPresent()) {
      entries.add(
          new ModelEntry(
              spec.get(), refitEvery, panel && spec.get().model() instanceof PanelModel));
    } else if (kindName.equals(Combination.KIND)) {
      List<String> of = Combination.members(own, fitted);
      if (of.size() < 2 || !fitted.containsAll(of)) {
        own.reject(
            "of", "it must name two or more of the models listed that are not combinations.");
      }
      combinations.add(new CombinationEntry(name, Combination.of(own), of, refitEvery));
    } else {
      String hint = Spelling.suggestion(kindName, Catalogue.names());
      String remedy = hint.isEmpty() ? " See evovol models." : hint;
      if (own.stated("kind")) {
        own.reject("kind", "there is no such kind." + remedy);
      } else {
        keys.reject(
            "models",
            "%s is not a kind, and model.%s.kind is not set.%s".formatted(name, name, remedy));
      }
      keys.statedUnder("model." + name).forEach(key -> own.text(key, ""));
    }
  }
}

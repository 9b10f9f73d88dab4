package evovol.experiment;

import evovol.config.ModelSpec;
import evovol.error.Spelling;
import evovol.model.Combination;
import evovol.model.Kind;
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
record ModelSet(List<String> names, List<ModelEntry> entrants, List<CombinationEntry> blends) {
  static final List<String> DEFAULT = List.of("har", "har-log", "ridge", "gp");

  /** A model that is fitted to the market. */
  record ModelEntry(ModelSpec spec, int refitEvery) {
    String name() {
      return spec.name();
    }
  }

  /** A model that is fitted to the forecasts of others. */
  record CombinationEntry(String name, Combination combination, List<String> of, int refitEvery) {}

  static ModelSet of(Parameters keys, List<String> names, int refitEvery) {
    ModelSet lineup = new ModelSet(names, new ArrayList<>(), new ArrayList<>());
    List<String> fitted = names.stream().filter(name -> !isBlend(keys, name)).toList();
    for (String name : names) {
      if (name.equalsIgnoreCase("date") || name.equalsIgnoreCase("actual")) {
        keys.reject("models", name + " is a column of forecasts.csv. Choose another name.");
      }
      lineup.add(keys, name, fitted, refitEvery);
    }
    return lineup;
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
    List<String> any = isBlend(keys, name) ? own.list("of", DEFAULT, "") : List.of();
    new ModelSet(List.of(), new ArrayList<>(), new ArrayList<>()).add(keys, name, any, 1);
  }

  /** These models, and those that they combine. */
  ModelSet only(List<String> chosen) {
    List<CombinationEntry> kept =
        blends.stream().filter(blend -> chosen.contains(blend.name())).toList();
    List<String> wanted =
        Stream.concat(chosen.stream(), kept.stream().flatMap(blend -> blend.of().stream()))
            .toList();
    return new ModelSet(
        names.stream().filter(wanted::contains).toList(),
        entrants.stream().filter(entrant -> wanted.contains(entrant.name())).toList(),
        kept);
  }

  Optional<CombinationEntry> blend(String name) {
    return blends.stream().filter(blend -> blend.name().equals(name)).findFirst();
  }

  private static boolean isBlend(Parameters keys, String name) {
    return kindOf(keys.under("model." + name), name).equals(Combination.KIND);
  }

  private static String kindOf(Parameters own, String name) {
    return own.text("kind", name, "which model this is, unless its name says so");
  }

  private void add(Parameters keys, String name, List<String> fitted, int usualRefit) {
    Parameters own = keys.under("model." + name);
    String kindName = kindOf(own, name);
    Optional<Kind> kind = Catalogue.kind(kindName);
    // The spec takes the keys declared so far; a changed schedule need not void the journal.
    Optional<ModelSpec> spec = kind.map(found -> new ModelSpec(name, found, own));
    int refitEvery =
        own.integer("refit.every", usualRefit, 1, Protocol.MOST_ROWS, "days between its fits");
    if (spec.isPresent()) {
      entrants.add(new ModelEntry(spec.get(), refitEvery));
    } else if (kindName.equals(Combination.KIND)) {
      List<String> of = Combination.members(own, fitted);
      if (of.size() < 2 || !fitted.containsAll(of)) {
        own.reject(
            "of", "it must name two or more of the models listed that are not combinations.");
      }
      blends.add(new CombinationEntry(name, Combination.of(own), of, refitEvery));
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

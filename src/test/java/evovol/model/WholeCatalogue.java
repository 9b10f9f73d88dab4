package evovol.model;

import evovol.model.catalogue.Catalogue;
import evovol.model.given.Given;
import evovol.model.saved.Saved;
import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every kind of model and its main variants, with searches cut to a size that suits a test. */
public final class WholeCatalogue {
  private static final Map<String, String> SMALL =
      Map.of("population", "60", "generations", "4", "runs", "2");

  /** Each model's settings, by its name. */
  private static final Map<String, List<String>> MODELS = models();

  private WholeCatalogue() {}

  public static List<String> names() {
    return List.copyOf(MODELS.keySet());
  }

  /** The settings of an experiment with these models, in this order. */
  public static List<String> settings(List<String> names) {
    List<String> settings = new ArrayList<>(List.of("models=" + String.join(",", names)));
    names.forEach(name -> MODELS.get(name).forEach(s -> settings.add("model." + name + "." + s)));
    return settings;
  }

  private static Map<String, List<String>> models() {
    Map<String, List<String>> models = new LinkedHashMap<>();
    for (Kind kind : Catalogue.KINDS) {
      if (kind.equals(Saved.KIND) || kind.equals(Given.KIND)) {
        continue; // Each needs a file, which SavedKindTest and GivenKindTest have.
      }
      Parameters keys = Parameters.of();
      kind.factory().apply(keys);
      List<String> declared = keys.keys().stream().map(Parameters.Key::name).toList();
      List<String> settings = new ArrayList<>();
      declared.stream()
          .filter(SMALL::containsKey)
          .forEach(k -> settings.add(k + "=" + SMALL.get(k)));
      if (kind.name().equals("formula")) {
        settings.add("formula=0.01 + 0.9 * vol_1");
      }
      models.put(kind.name(), settings);
      for (String grey :
          declared.contains("grey") ? List.of("gm", "rgm", "gagm") : List.<String>of()) {
        models.put(kind.name() + "-" + grey, List.of("kind=" + kind.name(), "grey=" + grey));
      }
    }
    models.put("gjr-skewed", List.of("kind=gjr", "errors=skewed-t"));
    models.put("garch-x-bv", List.of("kind=garch-x", "regressor=bv"));
    models.put("har-iterated", List.of("kind=har", "stepping=iterated"));
    models.put("har-garch-bv", List.of("kind=har-garch", "measure=bv"));
    for (String method : List.of("mean", "least-squares", "inverse-rank")) {
      models.put(
          "combine-" + method, List.of("kind=combine", "method=" + method, "of=har,random-walk"));
    }
    return models;
  }
}

package evovol.experiment;

import evovol.config.ModelEntry;
import evovol.config.ModelSet;
import java.util.List;

/**
 * Which model to act on. The order is fixed, from results over many markets: one market's own
 * record is too short to tell close models apart, and a choice that changed from day to day would
 * move the VaR with it.
 */
final class Recommendation {
  private static final List<String> ORDER =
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

  private Recommendation() {}

  /** Of all an experiment's models, before any has been fitted. */
  static String among(ModelSet models) {
    return among(models, models.names());
  }

  /** The first of some models in the order. Other kinds follow, as the user listed them. */
  static String among(ModelSet models, List<String> names) {
    return ORDER.stream()
        .flatMap(kind -> models.entries().stream().filter(e -> e.spec().kind().equals(kind)))
        .map(ModelEntry::name)
        .filter(names::contains)
        .findFirst()
        .orElse(names.get(0));
  }
}

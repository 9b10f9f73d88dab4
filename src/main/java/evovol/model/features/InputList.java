package evovol.model.features;

import evovol.feature.FeatureDefinitions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects definitions, and notes which of them are offered to models as inputs. */
final class InputList {
  /**
   * One input.
   *
   * @param aliases other names by which a user may leave it out: those of the series behind it
   * @param searchOnly whether only a search gets it, as with most spans of a look-back
   */
  record Offer(String name, InputFamily family, List<String> aliases, boolean searchOnly) {
    List<String> names() {
      return Stream.concat(Stream.of(name, family.key()), aliases.stream()).toList();
    }
  }

  /** The spans that a look-back is offered with, in rows. */
  private static final List<Integer> SPANS = List.of(2, 3, 5, 8, 13, 21, 34);

  private static final int WEEK = 5;

  final FeatureDefinitions glossary = new FeatureDefinitions();
  final Map<String, Offer> offers = new LinkedHashMap<>();
  private InputFamily family = InputFamily.VOLATILITY;

  void addAll(InputList other) {
    glossary.addAll(other.glossary);
    offers.putAll(other.offers);
  }

  /** The family of the inputs that follow. */
  void begin(InputFamily next) {
    family = next;
  }

  void define(String name, String definition) {
    glossary.define(name, definition);
  }

  void offer(String name, String definition, String... aliases) {
    add(new Offer(name, family, List.of(aliases), false), definition);
  }

  /** An input for a search alone: a regression would find the same in each market's own slopes. */
  void offerToSearch(String name, String definition, List<String> aliases) {
    add(new Offer(name, family, aliases, true), definition);
  }

  /**
   * NAME_n for each span n, which stands for the %s in the definition.
   *
   * @param aliases one for the spans up to a week, and one for the longer ones
   */
  void offerSpans(
      String name, String definition, List<String> aliases, List<Integer> forRegressions) {
    for (int span : SPANS) {
      List<String> alias = List.of(aliases.get(span <= WEEK ? 0 : 1));
      boolean searchOnly = !forRegressions.contains(span);
      add(new Offer(name + "_" + span, family, alias, searchOnly), definition.formatted(span));
    }
  }

  private void add(Offer offer, String definition) {
    define(offer.name(), definition);
    offers.put(offer.name(), offer);
  }
}

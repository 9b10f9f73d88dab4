package evovol.model.features;

import evovol.feature.FeatureDefinitions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects definitions, and notes which of them are offered to models as inputs. */
final class InputList {
  /**
   * One input.
   *
   * @param kins other names by which a user may leave it out: those of the series behind it
   * @param rung whether only a search gets it, as with most of a ladder of look-backs
   */
  record Offer(String name, InputFamily family, List<String> kins, boolean rung) {
    List<String> names() {
      return Stream.concat(Stream.of(name, family.key()), kins.stream()).toList();
    }
  }

  /** The spans of a ladder, in rows. */
  private static final List<Integer> SPANS = List.of(2, 3, 5, 8, 13, 21, 34);

  private static final int WEEK = 5;

  final FeatureDefinitions glossary = new FeatureDefinitions();
  final List<Offer> offers = new ArrayList<>();
  private InputFamily family = InputFamily.VOLATILITY;

  void addAll(InputList other) {
    glossary.addAll(other.glossary);
    offers.addAll(other.offers);
  }

  /** The family of the inputs that follow. */
  void begin(InputFamily next) {
    family = next;
  }

  void define(String name, String definition) {
    glossary.define(name, definition);
  }

  void offer(String name, String definition, String... kins) {
    define(name, definition);
    offers.add(new Offer(name, family, List.of(kins), false));
  }

  /** An input for a search alone: a regression would find the same in each market's own slopes. */
  void offerToSearch(String name, String definition, List<String> kins) {
    define(name, definition);
    offers.add(new Offer(name, family, kins, true));
  }

  /**
   * NAME_n for each span n, which stands for the %s in the definition.
   *
   * @param kins that of the spans up to a week, and that of the longer ones
   */
  void ladder(String name, String definition, List<String> kins, List<Integer> forRegressions) {
    for (int span : SPANS) {
      List<String> kin = List.of(kins.get(span <= WEEK ? 0 : 1));
      define(name + "_" + span, definition.formatted(span));
      offers.add(new Offer(name + "_" + span, family, kin, !forRegressions.contains(span)));
    }
  }
}

package evovol.model.features;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.feature.Rule;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A formula that a user wrote. It may name any input of gp or gp-paper, any column, and {@code
 * target}, which is the last known day's value on the target's scale.
 */
public record FormulaText(String text) {
  /** A name, bare or in quotes, that is not a function's. */
  private static final Pattern NAME =
      Pattern.compile("\"(?:[^\"]|\"\")*+\"|[\\p{L}\\p{N}_]++(?!\\s*\\()");

  /** Empty, with a fault noted under the key, if the text cannot be read. */
  public static Optional<FormulaText> check(String text, Parameters keys, String key) {
    try {
      new FeatureDefinitions().read(text);
      return Optional.of(new FormulaText(text));
    } catch (BadInputException e) {
      keys.reject(key, e.getMessage().replaceFirst("^The", "the"));
      return Optional.empty();
    }
  }

  /**
   * The same formula, in which the name of an extra column means that column. So a new built-in
   * input of that name cannot change a formula that was written before it.
   */
  public FormulaText preferringColumns(DefaultFeatures features) {
    return new FormulaText(
        NAME.matcher(text)
            .replaceAll(
                name ->
                    Matcher.quoteReplacement(
                        features.renamed(name.group().replace("\"", "")).orElse(name.group()))));
  }

  /**
   * Whether some ema or detrend has a memory that is not a whole number, and so is to be fitted.
   */
  public boolean hasRealMemory() {
    FeatureDefinitions glossary = new FeatureDefinitions();
    glossary.read(text);
    return glossary.steps().stream()
        .anyMatch(step -> step.rule() instanceof Rule.Past past && past.rows() % 1 != 0);
  }

  public Expression expression() {
    return new FeatureDefinitions().read(text);
  }

  /** The columns behind its inputs, whatever the scale, other than the target's. */
  public List<String> needs() {

    List<List<String>> byScale = new ArrayList<>();
    for (Scale scale : Scale.values()) {
      Target target = Target.nextDay(scale);
      List<Feature> inputs =
          inputs(new DefaultFeatures(target).glossary(), target.daysPerYear(), target);
      byScale.add(inputs.stream().flatMap(input -> input.columns().stream()).distinct().toList());
    }
    return byScale.get(0).stream()
        .filter(column -> byScale.stream().allMatch(columns -> columns.contains(column)))
        .filter(column -> !column.equals(Role.RV.key()))
        .toList();
  }

  /** The inputs of other markets that it rests on. */
  public Map<String, Feature> peers(Target target) {
    FeatureDefinitions features = new DefaultFeatures(target).glossary();
    return features.peersBehind(features.read(text).variables());
  }

  /** Adds its inputs to the conditions' glossary, and returns them. */
  public List<Feature> inputs(DefaultFeatures conditions, History known, Target target) {
    List<Feature> inputs = inputs(conditions.glossary(), known.daysPerYear(), target);
    for (Feature input : inputs) {
      if (known.extras().contains(input.name()) && !input.equals(Feature.of(input.name()))) {
        throw new BadInputException(
            "A formula uses %1$s, which is both a column and a built-in input. Write extra_%1$s for the column, or rename it."
                .formatted(input.name()));
      }
    }
    return inputs;
  }

  private List<Feature> inputs(FeatureDefinitions glossary, int daysPerYear, Target target) {
    List<Feature> further = new ArrayList<>(Terminals.paper(daysPerYear, target));
    further.add(target.daily().named("target"));
    further.stream()
        .filter(input -> !glossary.defines(input.name()))
        .forEach(input -> glossary.define(input.name(), input.definition()));
    return glossary.read(text).variables().stream().map(glossary::input).toList();
  }
}

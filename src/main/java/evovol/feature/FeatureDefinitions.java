package evovol.feature;

import static evovol.feature.Rule.Recurrence.PREVIOUS;

import evovol.error.BadInputException;
import evovol.formula.Expression;
import evovol.formula.Expression.Variable;
import evovol.formula.ExtendedFormula;
import evovol.formula.ExtendedFormula.Use;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;

/**
 * Named features, each defined by a formula of the columns, of the features before it, and of their
 * {@link Lookback past}. A definition that is one bare name always means a column.
 */
public final class FeatureDefinitions {
  private static final int MOST_ROWS = 10_000;
  private static final String USUAL = "usual";

  /** The functions that features add to the language, and the number of arguments of each. */
  private static final Map<String, Integer> ARITIES = new HashMap<>(Map.of(USUAL, 4));

  static {
    for (Lookback function : Lookback.values()) {
      ARITIES.put(function.symbol(), 2);
    }
    for (DatePart part : DatePart.values()) {
      ARITIES.put(part.symbol(), 1);
    }
  }

  private static final List<Op> AS_NODES =
      ARITIES.entrySet().stream()
          .map(function -> Op.unevaluated(function.getKey(), function.getValue()))
          .toList();

  /** Regressions ask for the same few features at every refit. */
  private static final Map<String, Feature> PARSED = new ConcurrentHashMap<>();

  /** The column peer_x holds the mean of the feature x over the markets of a panel. */
  public static final String PEER = "peer_";

  private final Map<String, String> definitions = new LinkedHashMap<>();
  private final Map<String, Feature> steps = new LinkedHashMap<>();

  /** What previous stands for, once a formula that uses it has been read. */
  private String recurrence = "";

  /**
   * The definitions, in the map's order.
   *
   * @throws BadInputException if one cannot be read
   */
  public static FeatureDefinitions of(Map<String, String> definitions) {
    FeatureDefinitions glossary = new FeatureDefinitions();
    definitions.forEach(glossary::define);
    return glossary;
  }

  /** One feature, from a definition that names only columns. */
  public static Feature single(String name, String definition) {
    return PARSED
        .computeIfAbsent(definition, text -> of(Map.of(text, text)).input(text))
        .named(name);
  }

  /** Takes in every definition of another, without parsing it again. */
  public void addAll(FeatureDefinitions other) {
    definitions.putAll(other.definitions);
    steps.putAll(other.steps);
  }

  public void define(String name, String definition) {
    addStep(name, definition);
    definitions.put(name, definition);
  }

  /**
   * Reads a formula, and defines each call in it such as mean(vol, 5) as an input of that name.
   * Unless some input is called previous, that becomes the formula's own value on the row before.
   */
  public Expression read(String formula) {
    if (isRecurrent(formula)) {
      if (!recurrence.isEmpty()) {
        throw new BadInputException(
            "The formula uses previous, which only one of a model's formulas may.");
      }
      List<Rule.Recurrence.Memory> memories = new ArrayList<>();
      Rule rule = new Rule.Recurrence(rowByRow(formula, memories), memories);
      recurrence = PREVIOUS + " = " + formula;
      steps.put(PREVIOUS, feature(PREVIOUS, PREVIOUS, rule));
    }
    ExtendedFormula parsed = ExtendedFormula.parse(formula, ARITIES);
    for (String name : parsed.expression().variables()) {
      if (!defines(name) && isCall(name) && isRecurrent(name)) {
        // It has no meaning apart from this formula, so it gets no definition.
        addPart(name);
      } else if (parsed.uses().containsKey(name) || (!defines(name) && isCall(name))) {
        define(name, name);
      }
    }
    return parsed.expression();
  }

  /** Whether a formula reads its own last value. */
  public boolean isRecurrent(String formula) {
    return !defines(PREVIOUS)
        && formula.contains(PREVIOUS)
        && ownTree(formula).variables().contains(PREVIOUS);
  }

  /**
   * A formula's tree. A call in quotes names a definition, and stays a leaf unless it holds
   * previous.
   */
  private static Expression ownTree(String formula) {
    return tree(formula).mapVariables(FeatureDefinitions::opened);
  }

  private static Expression opened(Variable leaf) {
    return leaf.name().contains(PREVIOUS) && isCall(leaf.name()) ? ownTree(leaf.name()) : leaf;
  }

  /** Makes a step of each call that does not hold previous, and a memory of each that does. */
  private Expression rowByRow(String formula, List<Rule.Recurrence.Memory> memories) {
    Expression read = ExtendedFormula.parse(formula, ARITIES).expression();
    for (String name : read.variables()) {
      Use use = call(name);
      if (use != null && !isRecurrent(name)) {
        addPart(name);
      } else if (use != null && memories.stream().noneMatch(memory -> memory.name().equals(name))) {
        Lookback function = EnumUtils.getEnumIgnoreCase(Lookback.class, use.function());
        if (function != Lookback.EMA && function != Lookback.LAG) {
          throw new BadInputException(
              "The formula has previous inside %s. Of the functions that look back, only ema and lag can take it."
                  .formatted(use.function()));
        }
        Expression argument = rowByRow(use.arguments().get(0), memories);
        memories.add(new Rule.Recurrence.Memory(name, function, argument, span(function, use)));
      }
    }
    return read;
  }

  /** The numbers, names, operators and functions of a formula or a definition, calls included. */
  public static int nodes(String formula) {
    return ownTree(formula).symbols();
  }

  /**
   * A formula as one tree, with its calls that look back as nodes: to be shown, and not evaluated.
   */
  public static Expression tree(String formula) {
    return Expression.parse(formula, AS_NODES);
  }

  /** The same for a formula that has been read, in which each call is a name. */
  public static Expression tree(Expression read) {
    return read.mapVariables(leaf -> isCall(leaf.name()) ? tree(leaf.name()) : leaf);
  }

  private static boolean isCall(String name) {
    return call(name) != null;
  }

  /** The call that a name spells. A printed formula has its calls in quotes, and must read back. */
  private static @Nullable Use call(String name) {
    try {
      return ExtendedFormula.parse(name, ARITIES).uses().get(name);
    } catch (BadInputException aColumn) {
      return null;
    }
  }

  public boolean defines(String name) {
    return definitions.containsKey(name);
  }

  /** The input of this name, or else the column. */
  public Feature input(String name) {
    Feature step = steps.get(name);
    return step == null ? Feature.of(name) : step;
  }

  /** For each peers' column that these features read, the feature whose mean it holds. */
  public Map<String, Feature> peersBehind(Collection<String> names) {
    Map<String, Feature> peers = new TreeMap<>();
    for (String name : names) {
      for (String column : input(name).columns()) {
        if (column.startsWith(PEER) && defines(column.substring(PEER.length()))) {
          peers.put(column, input(column.substring(PEER.length())));
        }
      }
    }
    return peers;
  }

  /** Every feature and unnamed part of one, each after those that it reads. */
  public List<Feature> steps() {
    return List.copyOf(steps.values());
  }

  /** The definitions of these names and of all that they rest on, in order. */
  public Map<String, String> definitionsBehind(Collection<String> names) {
    Set<String> needed = new HashSet<>(names);
    peersBehind(names).values().forEach(averaged -> needed.add(averaged.name()));
    List<Feature> all = steps();
    for (int i = all.size() - 1; i >= 0; i--) {
      if (needed.contains(all.get(i).name())) {
        needed.addAll(all.get(i).rule().sources());
      }
    }
    Map<String, String> chosen = new LinkedHashMap<>(definitions);
    chosen.keySet().retainAll(needed);
    return chosen;
  }

  private void addStep(String name, String text) {
    ExtendedFormula parsed = ExtendedFormula.parse(text, ARITIES);
    Rule rule;
    if (parsed.expression() instanceof Variable variable) {
      Use use = parsed.uses().get(variable.name());
      rule = use == null ? new Rule.Column(variable.name()) : rule(use);
    } else {
      parsed.expression().variables().stream()
          .filter(parsed.uses()::containsKey)
          .forEach(this::addPart);
      rule = new Rule.Arithmetic(parsed.expression());
    }
    steps.put(name, feature(name, text, rule));
  }

  private void addPart(String text) {
    if (!steps.containsKey(text)) {
      addStep(text, text);
    }
  }

  private Rule rule(Use use) {
    String argument = use.arguments().get(0);
    if (use.function().equals(USUAL)) {
      return new Rule.Usual(
          source(argument), source(use.arguments().get(1)), rows(use, 2), rows(use, 3));
    }
    Lookback function = EnumUtils.getEnumIgnoreCase(Lookback.class, use.function());
    if (function != null) {
      return new Rule.Past(function, source(argument), span(function, use));
    }
    if (!argument.equals("date")) {
      throw new BadInputException(
          "The formula gives %1$s the argument %2$s. Write %1$s(date)."
              .formatted(use.function(), argument));
    }
    return new Rule.Calendar(DatePart.valueOf(use.function().toUpperCase(Locale.ROOT)));
  }

  private static double span(Lookback function, Use use) {
    if (!function.hasMemory()) {
      return rows(use, 1);
    }
    String memory = use.arguments().get(1);
    double rows = memory.matches("\\d+(\\.\\d*)?") ? Double.parseDouble(memory) : 0;
    if (rows < 1 || rows > MOST_ROWS) {
      throw new BadInputException(
          "The formula gives %s a memory of %s rows, but it takes a number from 1 to %s."
              .formatted(use.function(), memory, MOST_ROWS));
    }
    return rows;
  }

  private static int rows(Use use, int argument) {
    String rows = use.arguments().get(argument);
    if (!rows.matches("[1-9]\\d{0,5}") || Integer.parseInt(rows) > MOST_ROWS) {
      throw new BadInputException(
          "The formula gives %s %s rows, but it takes a whole number from 1 to %s."
              .formatted(use.function(), rows, MOST_ROWS));
    }
    return Integer.parseInt(rows);
  }

  /** The name of the step or column that an argument stands for. */
  private String source(String argument) {
    ExtendedFormula parsed = ExtendedFormula.parse(argument, ARITIES);
    if (parsed.uses().isEmpty() && parsed.expression() instanceof Variable variable) {
      return variable.name();
    }
    addPart(argument);
    return argument;
  }

  private Feature feature(String name, String text, Rule rule) {
    if (rule instanceof Rule.Column column) {
      return Feature.of(column.name()).named(name);
    }
    List<String> names = rule.sources();
    return new Feature(
        name, spelledOut(text, names), rule, names.stream().map(this::input).toList());
  }

  /** A market keeps values by definition, and ln(vol) depends on what vol is. */
  private String spelledOut(String text, List<String> sources) {
    List<String> clauses = new ArrayList<>(List.of(text));
    definitionsBehind(sources)
        .forEach((name, definition) -> clauses.add(name + " = " + definition));
    if (!recurrence.isEmpty()) {
      clauses.add(recurrence);
    }
    return String.join("; ", clauses);
  }
}

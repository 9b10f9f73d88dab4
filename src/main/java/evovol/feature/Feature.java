package evovol.feature;

import evovol.formula.Expression;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A number for each day, made by a rule from columns and from other features of that day and
 * earlier ones. {@link FeatureDefinitions} makes one from its text.
 *
 * <p>A value that is not finite is a gap, and is filled as in a column.
 */
public final class Feature {
  private final String name;
  private final String definition;
  private final Rule rule;
  private final List<Feature> sources;
  private final List<String> columns;
  private final List<String> vitalColumns;
  private final int reach;

  /** The sources are those that the rule names, in its order. */
  Feature(String name, String definition, Rule rule, List<Feature> sources) {
    this.name = name;
    this.definition = definition;
    this.rule = rule;
    this.sources = sources;
    Set<String> behind = new LinkedHashSet<>();
    Set<String> vital = new LinkedHashSet<>();
    int furthest = 0;
    for (Feature source : sources) {
      behind.addAll(source.columns);
      if (!(rule instanceof Rule.Usual)) {
        vital.addAll(source.vitalColumns);
        furthest = Math.max(furthest, source.reach);
      }
    }
    columns = rule instanceof Rule.Column column ? List.of(column.name()) : List.copyOf(behind);
    vitalColumns = rule instanceof Rule.Column ? columns : List.copyOf(vital);
    reach = furthest + (rule instanceof Rule.Past past ? past.function().reach(past.rows()) : 0);
  }

  /** A column as it stands. */
  public static Feature of(String column) {
    return new Feature(
        column, Expression.variable(column).text(), new Rule.Column(column), List.of());
  }

  /** What formulas and tables of coefficients call it. */
  public String name() {
    return name;
  }

  /** Its formula, followed by those of the named features in it. Equal texts give equal values. */
  public String definition() {
    return definition;
  }

  public Rule rule() {
    return rule;
  }

  /** The columns that it is made from. */
  public List<String> columns() {
    return columns;
  }

  /** It is missing whenever one of these is: all its columns but those that only usual() reads. */
  public List<String> vitalColumns() {
    return vitalColumns;
  }

  /** How many rows before a day it needs. */
  public int reach() {
    return reach;
  }

  List<Feature> sources() {
    return sources;
  }

  public Feature named(String newName) {
    return new Feature(newName, definition, rule, sources);
  }

  /** Short for the definition {@code lag(this, rows)}. */
  public Feature lag(String newName, int rows) {
    return rows == 0 ? named(newName) : past(newName, Lookback.LAG, rows);
  }

  /** Short for the definition {@code mean(this, rows)}. */
  public Feature mean(String newName, int rows) {
    return rows == 1 ? named(newName) : past(newName, Lookback.MEAN, rows);
  }

  private Feature past(String newName, Lookback function, int rows) {
    String text = function.symbol() + "(" + definition + ", " + rows + ")";
    return new Feature(newName, text, new Rule.Past(function, name, rows), List.of(this));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Feature feature
        && name.equals(feature.name)
        && definition.equals(feature.definition);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + definition.hashCode();
  }

  @Override
  public String toString() {
    return name + " = " + definition;
  }
}

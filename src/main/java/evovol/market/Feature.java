package evovol.market;

import evovol.formula.Expression;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A number derived from the rows up to some day. Its rule is handed a history that ends on that
 * day, so it cannot look ahead.
 *
 * <p>Values are kept by name and definition, so the definition must state everything that the rule
 * depends on. A value that is not finite is a gap, and is filled as in a column.
 *
 * @param name what formulas and tables of coefficients call it
 * @param definition its meaning, for readers, as of the last known day
 * @param columns those that it is made from; it is missing whenever one of them is
 * @param reach how many rows before the day the rule needs
 */
public record Feature(
    String name,
    String definition,
    List<String> columns,
    int reach,
    ToDoubleFunction<History> rule) {

  /** A column as it stands. */
  public static Feature of(String column) {
    String quoted = Expression.variable(column).text();
    return new Feature(column, quoted, List.of(column), 0, known -> known.column(column).last());
  }

  public static Feature of(Role role) {
    return of(role.key());
  }

  public Feature named(String newName) {
    return new Feature(newName, definition, columns, reach, rule);
  }

  /**
   * A function of this input.
   *
   * @param pattern the definition, with %s for this input's
   */
  public Feature map(String newName, String pattern, DoubleUnaryOperator function) {
    return derive(newName, pattern.formatted(definition), 0, s -> function.applyAsDouble(s.last()));
  }

  /**
   * A function of this input and another.
   *
   * @param pattern the definition, with a %s for each of theirs
   */
  public Feature with(
      Feature other, String newName, String pattern, DoubleBinaryOperator function) {
    return new Feature(
        newName,
        pattern.formatted(definition, other.definition),
        Stream.concat(columns.stream(), other.columns.stream()).distinct().toList(),
        Math.max(reach, other.reach),
        known -> function.applyAsDouble(known.series(this).last(), known.series(other).last()));
  }

  /** This input, so many rows earlier. */
  public Feature lag(String newName, int rows) {
    return rows == 0
        ? named(newName)
        : derive(newName, "lag(" + definition + ", " + rows + ")", rows, s -> s.back(rows));
  }

  /** The mean of this input over the last so many rows. */
  public Feature mean(String newName, int rows) {
    return rows == 1
        ? named(newName)
        : derive(newName, "mean(" + definition + ", " + rows + ")", rows - 1, s -> s.mean(rows));
  }

  /** Any function of this input's past that looks {@code further} rows back. */
  public Feature derive(
      String newName, String newDefinition, int further, ToDoubleFunction<Series> function) {
    return new Feature(
        newName,
        newDefinition,
        columns,
        reach + further,
        known -> function.applyAsDouble(known.series(this)));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Feature input
        && name.equals(input.name)
        && definition.equals(input.definition);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + definition.hashCode();
  }
}

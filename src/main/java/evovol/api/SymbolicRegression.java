package evovol.api;

import evovol.error.BadInputException;
import evovol.evolve.TrainingSet;
import evovol.formula.Op;
import evovol.model.features.Terminals;
import evovol.params.Parameters;
import evovol.regress.RegressSettings;
import evovol.regress.Regressed;
import evovol.regress.SeriesRegression;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Finds a formula of some inputs that fits a target, as {@code evovol regress} does. An instance is
 * immutable, and the same settings and data give the same result on any machine.
 *
 * <pre>{@code
 * RegressionResult result =
 *     SymbolicRegression.with("functions=+,-,*,/,sqrt", "seed=7")
 *         .fit(List.of("length", "gravity"), new double[][] {length, gravity}, period);
 * System.out.println(result.best().readable());
 * }</pre>
 */
public final class SymbolicRegression {
  /** Past this, and below its inverse, a target's squares leave the range of a double. */
  private static final double LARGEST = 1e100;

  /** Searches a table, given the name of its target. */
  private final BiFunction<Map<String, double[]>, String, Regressed> search;

  private final boolean series;

  private SymbolicRegression(
      BiFunction<Map<String, double[]>, String, Regressed> search, boolean series) {
    this.search = search;
    this.series = series;
  }

  /**
   * A regression with the defaults but for these settings.
   *
   * @param settings each as {@code key=value}, with the keys of {@code evovol regress}
   * @throws BadInputException that names every unknown key and bad value
   */
  public static SymbolicRegression with(String... settings) {
    return withFunctions(List.of(), settings);
  }

  /**
   * The same, with functions of your own. They join the default functions, and {@code functions}
   * and {@code start} may name them.
   *
   * @throws BadInputException also if two of them have one name
   */
  public static SymbolicRegression withFunctions(List<CustomFunction> custom, String... settings) {
    List<Op> functions = custom.stream().map(CustomFunction::op).toList();
    if (functions.stream().map(Op::symbol).distinct().count() < functions.size()) {
      throw new BadInputException("The functions " + functions + " need a different name each.");
    }
    Parameters keys = Parameters.of(settings);
    Optional<SeriesRegression> ordered = SeriesRegression.of(keys);
    if (ordered.isPresent()) {
      if (!custom.isEmpty()) {
        keys.reject("series", "a series cannot use functions of your own. Leave out either.");
      }
      keys.check();
      return new SymbolicRegression(ordered.get()::fit, true);
    }
    RegressSettings read = RegressSettings.of(keys, false, functions);
    keys.check();
    return new SymbolicRegression(
        (table, target) -> Regressed.of(read, rows(table, target)), false);
  }

  private static TrainingSet rows(Map<String, double[]> table, String target) {
    Map<String, double[]> inputs = new LinkedHashMap<>(table);
    double[] values = Objects.requireNonNull(inputs.remove(target));
    return new TrainingSet(
        List.copyOf(inputs.keySet()), inputs.values().toArray(double[][]::new), values);
  }

  /**
   * Searches on the calling thread. The arrays are neither changed nor kept.
   *
   * @param names a different name for each input
   * @param columns {@code columns[j][i]} is input j on row i
   * @param target its value on each row
   * @throws BadInputException if the lengths differ, a value is not finite or the rows are too few
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
   */
  public RegressionResult fit(List<String> names, double[][] columns, double[] target) {
    return fit(names, columns, Terminals.freeName("y", names::contains), target);
  }

  /**
   * The same with a name for the target, which is otherwise y. Under {@code series=true} a formula
   * may lag it, there need be no inputs, and NaN marks a missing value.
   */
  public RegressionResult fit(
      List<String> names, double[][] columns, String targetName, double[] target) {
    check(names, columns, target);
    if (names.contains(targetName)) {
      throw new BadInputException(targetName + " is the target. Leave it out of the inputs.");
    }
    Map<String, double[]> table = new LinkedHashMap<>();
    IntStream.range(0, columns.length).forEach(j -> table.put(names.get(j), columns[j]));
    table.put(targetName, target);
    Regressed found = search.apply(table, targetName);
    List<FittedFormula> front =
        found.front().stream()
            .map(formula -> new FittedFormula(formula, series, table, targetName, found))
            .toList();
    return new RegressionResult(
        front.get(found.front().indexOf(found.best())),
        front,
        Arrays.stream(found.heldOut()).boxed().toList(),
        found.bred(),
        found.evaluated());
  }

  private void check(List<String> names, double[][] columns, double[] target) {
    if ((columns.length == 0 && !series)
        || names.size() != columns.length
        || new HashSet<>(names).size() != names.size()) {
      throw new BadInputException(
          "There are %s inputs, named %s. Give one or more, and a different name for each."
              .formatted(columns.length, names));
    }
    if (target.length == 0) {
      throw new BadInputException("The target has no rows.");
    }
    for (int j = 0; j < columns.length; j++) {
      check(names.get(j), columns[j], target.length);
    }
    check("The target", target, target.length);
  }

  private void check(String name, double[] values, int rows) {
    if (values.length != rows) {
      throw new BadInputException(
          "%s has %s rows, but the target has %s.".formatted(name, values.length, rows));
    }
    double largest = 0;
    for (int i = 0; i < rows; i++) {
      if (series && Double.isNaN(values[i])) {
        continue;
      }
      if (!Double.isFinite(values[i])) {
        throw new BadInputException(
            "%s is %s at index %s. Leave that row out.".formatted(name, values[i], i));
      }
      largest = Math.max(largest, Math.abs(values[i]));
    }
    if (largest > LARGEST || (largest > 0 && largest < 1 / LARGEST)) {
      throw new BadInputException(
          "%s reaches a size of %s, but that must be from 1e-100 to 1e100. Change its unit."
              .formatted(name, largest));
    }
  }
}

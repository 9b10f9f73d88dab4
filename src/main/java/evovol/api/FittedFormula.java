package evovol.api;

import evovol.error.BadInputException;
import evovol.export.Script;
import evovol.feature.SeriesFormula;
import evovol.formula.Export;
import evovol.formula.Expression;
import evovol.model.features.Formulas;
import evovol.regress.Regressed;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A formula that a {@link SymbolicRegression} found, with its scores. It is immutable. */
public final class FittedFormula {
  /**
   * How well a formula fits some rows. Neither figure is finite if the formula is not finite on one
   * of them, and R² is NaN if the target is the same on them all.
   *
   * @param rmse the root of the mean squared error
   * @param r2 1 less the squared error's share of the target's variance on those rows
   */
  public record Score(double rmse, double r2) {}

  final int trainingRows;
  private final Expression formula;
  private final boolean series;
  private final String target;
  private final List<String> inputs;
  private final Score training;
  private final Optional<Score> heldOut;

  /** A formula of the table's columns, of which the target comes last. */
  FittedFormula(
      Expression formula,
      boolean series,
      Map<String, double[]> table,
      String target,
      Regressed found) {
    this.formula = formula;
    this.series = series;
    this.target = target;
    this.inputs = List.copyOf(table.keySet()).subList(0, table.size() - 1);
    double[] actual = Objects.requireNonNull(table.get(target));
    double[] values = values(table, actual.length);
    this.trainingRows = found.training().length;
    this.training = score(values, actual, found.training());
    this.heldOut =
        Optional.of(found.heldOut())
            .filter(rows -> rows.length > 0)
            .map(rows -> score(values, actual, rows));
  }

  private double[] values(Map<String, double[]> table, int rows) {
    return series
        ? SeriesFormula.values(formula.text(), table, rows)
        : formula.evaluate(name -> Objects.requireNonNull(table.get(name)), rows);
  }

  private static Score score(double[] values, double[] actual, int[] scored) {
    double[] outcomes = Vectors.pick(actual, scored);
    double rmse = Vectors.rmse(Vectors.pick(values, scored), outcomes);
    double deviation = Vectors.rootMeanSquare(Vectors.centred(outcomes));
    double ratio = deviation > 0 ? rmse / deviation : Double.NaN;
    return new Score(rmse, 1 - ratio * ratio);
  }

  /**
   * The formula's value on one row.
   *
   * @param row a value for each of the regression's inputs, in their order
   */
  public double predict(double... row) {
    requireIndependentRows("Use predictSeries.");
    if (row.length != inputs.size()) {
      throw new IllegalArgumentException(
          "A row needs a value for each of " + inputs + ", but has " + row.length);
    }
    return formula.evaluate(name -> row[inputs.indexOf(name)]);
  }

  /**
   * The formula's value on each of some ordered rows. Under {@code series=true} it rests on the
   * target's earlier values only, and is NaN on the first rows, which lack a lag.
   *
   * @param columns one for each of the regression's inputs, in their order
   */
  public double[] predictSeries(double[][] columns, double[] targetValues) {
    if (columns.length != inputs.size()
        || Arrays.stream(columns).anyMatch(column -> column.length != targetValues.length)) {
      throw new IllegalArgumentException(
          "Give a column for each of " + inputs + ", each as long as the target's");
    }
    Map<String, double[]> table = new HashMap<>(Map.of(target, targetValues));
    IntStream.range(0, columns.length).forEach(j -> table.put(inputs.get(j), columns[j]));
    return values(table, targetValues.length);
  }

  private void requireIndependentRows(String remedy) {
    if (series) {
      throw new BadInputException("The formula of a series needs the earlier rows too. " + remedy);
    }
  }

  private String functions(Script script) {
    return script.functions(Formulas.read(Map.of(), List.of(formula.text())));
  }

  /** The number of inputs, constants and functions in it. */
  public int size() {
    return formula.size();
  }

  /** The score on the rows that it was fitted to. */
  public Score training() {
    return training;
  }

  /** The score on the rows that had no part in fitting or choosing it; empty if there were none. */
  public Optional<Score> heldOut() {
    return heldOut;
  }

  /** The formula with every digit, in evovol's own notation. */
  public String text() {
    return formula.text();
  }

  /** The same with constants rounded, for people. */
  public String readable() {
    return formula.readable();
  }

  /** For LaTeX's math mode, with constants rounded. */
  public String latex() {
    return Export.LATEX.write(formula);
  }

  /** A Python module with {@code predict(x)}, where {@code x["name"]} is an input's NumPy array. */
  public String python() {
    if (series) {
      return functions(Script.PYTHON)
          + "\n\n\ndef predict(x):\n    return forecast(pd.DataFrame(x)).to_numpy()\n";
    }
    return Export.PYTHON.preamble()
        + "\n\ndef predict(x):\n    return "
        + Export.PYTHON.write(formula)
        + "\n";
  }

  /** An R script with {@code predict_formula(x)}, where {@code x} is a data frame or a list. */
  public String r() {
    if (series) {
      return functions(Script.R)
          + "\n\npredict_formula <- function(x) forecast(data.frame(x, check.names = FALSE))\n";
    }
    return Export.R.preamble()
        + "\npredict_formula <- function(x) "
        + Export.R.write(formula)
        + "\n";
  }

  /**
   * A cell formula for row 2 of a spreadsheet.
   *
   * @param columns the sheet's headings, from column A
   */
  public String spreadsheet(List<String> columns) {
    requireIndependentRows("Export it to Python or R.");
    return Export.cell(formula, columns);
  }

  @Override
  public String toString() {
    return readable();
  }
}

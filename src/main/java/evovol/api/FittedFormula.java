package evovol.api;

import evovol.evolve.TrainingSet;
import evovol.formula.Export;
import evovol.formula.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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

  private final Expression formula;
  private final List<String> inputs;
  private final Score training;
  private final Optional<Score> heldOut;

  FittedFormula(Expression formula, TrainingSet training, Optional<TrainingSet> heldOut) {
    this.formula = formula;
    this.inputs = training.names();
    this.training = score(formula, training);
    this.heldOut = heldOut.map(rows -> score(formula, rows));
  }

  private static Score score(Expression formula, TrainingSet rows) {
    double[] mean = new double[rows.rows()];
    Arrays.fill(mean, rows.mean(rows.target()));
    boolean varies = Arrays.stream(rows.target()).anyMatch(y -> y != rows.target()[0]);
    double rmse = rows.rmse(rows.evaluate(formula));
    double ratio = varies ? rmse / rows.rmse(mean) : Double.NaN;
    return new Score(rmse, 1 - ratio * ratio);
  }

  /**
   * The formula's value on one row.
   *
   * @param row a value for each of the regression's inputs, in their order
   */
  public double predict(double... row) {
    if (row.length != inputs.size()) {
      throw new IllegalArgumentException(
          "A row needs a value for each of " + inputs + ", but has " + row.length);
    }
    return formula.evaluate(name -> row[inputs.indexOf(name)]);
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
    return Export.PYTHON.preamble()
        + "\n\ndef predict(x):\n    return "
        + Export.PYTHON.write(formula)
        + "\n";
  }

  /** An R script with {@code predict_formula(x)}, where {@code x} is a data frame or a list. */
  public String r() {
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
    return Export.cell(formula, columns);
  }

  @Override
  public String toString() {
    return readable();
  }
}

package evovol.cli;

import evovol.error.BadInputException;
import evovol.stats.Description;
import evovol.stats.TestResult;
import evovol.table.CsvWriter;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Formatter;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "describe",
    footer = {
      "  evovol describe prices.csv --column Close --returns",
      "  evovol describe daily.csv --column rv --log --from 2015-01-01"
    },
    description = "Print a column's moments and its Jarque-Bera, Ljung-Box, ARCH-LM and ADF tests.")
final class DescribeCommand implements Runnable {
  private static final int MOST_LAGS = 500;

  /** Outside these sizes, the fourth powers that the tests take do not fit in a double. */
  private static final double LARGEST = 1e70;

  private static final double SMALLEST = 1e-70;

  @Parameters(paramLabel = "FILE", description = "Any table.")
  Path file;

  @Option(
      names = "--column",
      required = true,
      paramLabel = "COLUMN",
      description = "The column to describe.")
  String name;

  @Option(names = "--log", description = "Describe the logarithms of the values.")
  boolean log;

  @Option(names = "--returns", description = "Describe the log returns between the values.")
  boolean returns;

  @Option(names = "--from", paramLabel = "DATE", description = "The first row to use: 2020-01-31.")
  @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last row to use.")
  @Nullable LocalDate to;

  @Option(
      names = "--lags",
      paramLabel = "COUNT",
      description = "The lags of the Ljung-Box and ARCH-LM tests; default 20.")
  int lags = 20;

  @Option(
      names = "--adf-lags",
      paramLabel = "COUNT",
      description = "The lags of the ADF test; default 5.")
  int adfLags = 5;

  @Mixin Printer printer;

  @Mixin TableOptions tableOptions;

  @Override
  public void run() {
    BadInputException.requireRange("--lags", lags, 1, MOST_LAGS);
    BadInputException.requireRange("--adf-lags", adfLags, 0, MOST_LAGS);
    if (log && returns) {
      throw new BadInputException("--returns takes logarithms itself. Leave out --log.");
    }
    Table table = Table.read(file, tableOptions.readOptions());
    Description description = Description.of(series(table), lags, adfLags);
    table.notes().forEach(printer::warn);
    printer.print(description, () -> text(description));
  }

  private double[] series(Table table) {
    double[] all = table.require("--column", name).numbers();
    int[] chosen = IntStream.range(0, all.length).filter(row -> inRange(table, row)).toArray();
    int[] rows = Arrays.stream(chosen).filter(row -> !Double.isNaN(all[row])).toArray();
    int fewest = returns ? 3 : 2;
    if (rows.length < fewest) {
      throw new BadInputException(
          "%s: %s needs at least %s values, and has %s%s."
              .formatted(table.name(), name, fewest, rows.length, rangeAdvice(table)));
    }
    double[] values = Arrays.stream(rows).mapToDouble(row -> value(table, row, all[row])).toArray();
    double size = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    if (size > LARGEST || (size > 0 && size < SMALLEST)) {
      throw new BadInputException(
          "%s: the largest size of %s is %s, too extreme to test. Change its unit, or use --log."
              .formatted(table.name(), name, CsvWriter.digits(size)));
    }
    if (rows.length < chosen.length) {
      printer.warn(
          "%s: %s is missing on %s of %s rows, which are passed over."
              .formatted(table.name(), name, chosen.length - rows.length, chosen.length));
    }
    return returns
        ? IntStream.range(1, values.length).mapToDouble(t -> values[t] - values[t - 1]).toArray()
        : values;
  }

  private boolean inRange(Table table, int row) {
    if ((from != null || to != null) && !table.dated()) {
      throw new BadInputException(table.name() + " has no dates. Leave out --from and --to.");
    }
    return (from == null || !table.date(row).isBefore(from))
        && (to == null || !table.date(row).isAfter(to));
  }

  private String rangeAdvice(Table table) {
    return (from == null && to == null) || !table.dated()
        ? ""
        : " between --from and --to. The file runs from %s to %s"
            .formatted(table.date(0), table.date(table.rows() - 1));
  }

  private double value(Table table, int row, double value) {
    if (!log && !returns) {
      return value;
    }
    if (value <= 0) {
      throw table.fault(
          row,
          "%s is %s, which has no logarithm. Empty the cell, or leave out %s.",
          name,
          CsvWriter.digits(value),
          log ? "--log" : "--returns");
    }
    return StrictMath.log(value);
  }

  private String text(Description series) {
    Formatter out = new Formatter(Locale.ROOT);
    String what = returns ? "log returns of " : log ? "logarithms of " : "values of ";
    out.format("%,d %s%s\n\n", series.count(), what, name);
    figure(out, "mean", series.mean());
    figure(out, "standard deviation", series.standardDeviation());
    figure(out, "minimum", series.minimum());
    figure(out, "maximum", series.maximum());
    figure(out, "skewness", series.skewness());
    figure(out, "kurtosis (normal: 3)", series.kurtosis());
    out.format("\n%-26s %12s %10s   %s\n", "test", "statistic", "p", "null hypothesis");
    test(out, "Jarque-Bera", series.jarqueBera(), "normal");
    test(out, "Ljung-Box(" + lags + ")", series.ljungBox(), "no autocorrelation");
    test(out, "Ljung-Box(" + lags + ") of squares", series.ljungBoxOfSquares(), "none in squares");
    test(out, "ARCH-LM(" + lags + ")", series.archLm(), "no ARCH");
    test(out, "ADF(" + adfLags + ")", series.adf(), "a unit root");
    return out.toString();
  }

  private static void figure(Formatter out, String label, double value) {
    String digits = Double.isNaN(value) ? "undefined" : String.format(Locale.ROOT, "%.6g", value);
    out.format("%-26s %12s\n", label, digits);
  }

  private static void test(Formatter out, String label, TestResult test, String hypothesis) {
    if (test.reason() == null) {
      out.format("%-26s %12.4f %10.3g   %s\n", label, test.statistic(), test.p(), hypothesis);
    } else {
      out.format("%-26s    undefined: %s\n", label, test.reason());
    }
  }
}

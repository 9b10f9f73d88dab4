package evovol.cli;

import evovol.api.FittedFormula;
import evovol.api.RegressionResult;
import evovol.api.SymbolicRegression;
import evovol.error.BadInputException;
import evovol.formula.kernel.Kernels;
import evovol.params.Parameters;
import evovol.regress.RegressSettings;
import evovol.regress.SeriesRegression;
import evovol.report.layout.TextTable;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "regress",
    footer = {
      "  evovol regress planets.csv --target period",
      "  evovol regress table.csv --target y -p inputs=a,b --export python",
      "  evovol regress sales.csv --target sales -p series=true"
    },
    description = "Find a formula for one column of any table from the others.")
final class RegressCommand implements Runnable {
  private static final String INPUTS = "inputs";

  @CommandLine.Parameters(paramLabel = "TABLE", description = "Any table.")
  Path file;

  @Option(names = "--target", required = true, paramLabel = "COLUMN", description = "What to fit.")
  String target;

  @Option(
      names = "-p",
      paramLabel = "KEY=VALUE",
      description =
          "Set a parameter, such as inputs, functions, size, runs, holdout, series or seed. See docs/regress.md.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--export",
      paramLabel = "LANGUAGE",
      description = "Print only the formula, as text, latex, python, r or spreadsheet.")
  @Nullable Language export;

  @Mixin Printer printer;

  @Mixin TableOptions tableOptions;

  enum Language {
    TEXT,
    LATEX,
    PYTHON,
    R,
    SPREADSHEET
  }

  record Rows(int training, int heldOut, int dropped) {}

  record Effort(long bred, long evaluated) {}

  record FrontEntry(
      int size,
      String formula,
      String readable,
      FittedFormula.Score training,
      FittedFormula.@Nullable Score heldOut) {
    static FrontEntry of(FittedFormula found) {
      return new FrontEntry(
          found.size(),
          found.text(),
          found.readable(),
          found.training(),
          found.heldOut().orElse(null));
    }
  }

  record Output(
      int format,
      Map<String, String> parameters,
      String target,
      List<String> inputs,
      Rows rows,
      FrontEntry best,
      List<FrontEntry> front,
      Map<String, String> exports,
      Effort search,
      List<String> warnings) {}

  @Override
  public void run() {
    if (printer.json && export != null) {
      throw new BadInputException("--json holds every export. Leave out --export or --json.");
    }
    Table table = Table.read(file, tableOptions.keepingDateParts());
    Parameters keys = Parameters.of(overrides);
    List<String> inputs = keys.list(INPUTS, List.of(), "the columns that the formula may use");
    boolean series = SeriesRegression.of(keys).isPresent();
    if (!series) {
      RegressSettings.of(keys, table.dated());
    }
    keys.check();
    RegressTable data = RegressTable.of(table, target, inputs, series);

    data.notes().forEach(printer::warn);
    RegressionResult result =
        regression(keys).fit(data.names(), data.columns(), data.targetName(), data.target());
    printer.err().println("Searched with " + Kernels.best().description() + ".");

    List<String> headings = table.headings();
    Output output = output(keys, data, result, headings, series);
    printer.print(
        output,
        () ->
            export == null
                ? summary(output)
                : export(result.best(), export, headings).stripTrailing() + "\n");
  }

  private static SymbolicRegression regression(Parameters keys) {
    return SymbolicRegression.with(
        keys.resolved().entrySet().stream()
            .filter(key -> !key.getKey().equals(INPUTS))
            .map(key -> key.getKey() + "=" + key.getValue())
            .toArray(String[]::new));
  }

  private static Output output(
      Parameters keys,
      RegressTable data,
      RegressionResult result,
      List<String> headings,
      boolean series) {
    Map<String, String> exports = new LinkedHashMap<>();
    for (Language language : Language.values()) {
      if (!series || language != Language.SPREADSHEET) {
        exports.put(Parameters.spelling(language), export(result.best(), language, headings));
      }
    }
    int heldOut = result.heldOutRows().size();
    return new Output(
        1,
        keys.resolved(),
        data.targetName(),
        data.names(),
        new Rows(result.trainingRows(), heldOut, data.droppedRows()),
        FrontEntry.of(result.best()),
        result.front().stream().map(FrontEntry::of).toList(),
        exports,
        new Effort(result.bred(), result.evaluated()),
        data.notes());
  }

  private static String export(FittedFormula formula, Language language, List<String> headings) {
    return switch (language) {
      case TEXT -> formula.text();
      case LATEX -> formula.latex();
      case PYTHON -> formula.python();
      case R -> formula.r();
      case SPREADSHEET -> formula.spreadsheet(headings);
    };
  }

  private static String summary(Output output) {
    FrontEntry best = output.best();
    TextTable scores = new TextTable("", "rows", "RMSE", "R2");
    scores.row(
        "training", "" + output.rows().training(), rmse(best.training()), r2(best.training()));
    scores.row("held out", "" + output.rows().heldOut(), rmse(best.heldOut()), r2(best.heldOut()));

    TextTable front = new TextTable("nodes", "training R2", "held-out R2");
    List<String> formulas = new ArrayList<>(List.of("formula"));
    for (FrontEntry point : output.front()) {
      front.row(
          point.size() + (point.equals(best) ? " <" : ""),
          r2(point.training()),
          r2(point.heldOut()));
      formulas.add(point.readable());
    }
    StringBuilder text = new StringBuilder();
    text.append(output.target() + " = " + best.readable() + "\n\n" + scores + "\n");
    Iterator<String> formula = formulas.iterator();
    front.toString().lines().forEach(line -> text.append(line + "  " + formula.next() + "\n"));
    return text.toString();
  }

  private static String rmse(FittedFormula.@Nullable Score score) {
    return TextTable.figure("%.5g", score == null ? Double.NaN : score.rmse());
  }

  private static String r2(FittedFormula.@Nullable Score score) {
    double r2 = score == null ? Double.NaN : score.r2();
    return TextTable.figure(r2 < -1000 ? "%.2e" : "%.6f", r2);
  }
}

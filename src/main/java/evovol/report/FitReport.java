package evovol.report;

import static evovol.report.layout.TextTable.figure;

import evovol.market.Frequency;
import evovol.model.Evolved;
import evovol.model.Summary;
import evovol.report.layout.ReportTable;
import evovol.report.layout.TextTable;
import evovol.result.FitDiagnostics;
import evovol.result.Result;
import evovol.result.WholeFit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** One fit, for a program or for a reader. Of several runs, the figures are the first one's. */
public final class FitReport {
  private FitReport() {}

  /** The fields of the JSON form. Each of the fit's statistics is one of them. */
  public static Map<String, Object> fields(WholeFit fit) {
    Summary summary = fit.runs().get(0);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("format", Result.FORMAT);
    fields.put("model", fit.model());
    fields.put("kind", fit.kind());
    fields.put("inputs", fit.inputs());
    fields.put("target", Result.Target.of(fit.target()));
    fields.put("from", fit.from());
    fields.put("to", fit.to());
    fields.put("rows", summary.rows());
    fields.put("droppedRows", summary.droppedRows());
    fields.put("leftOut", summary.leftOut());
    fields.put("converged", summary.converged());
    fields.put("onBound", summary.onBound());
    fields.put("coefficients", summary.coefficients());
    summary.statistics().forEach(fields::putIfAbsent);
    if (!summary.horizons().isEmpty()) {
      fields.put("horizons", summary.horizons());
    }
    if (fit.search().isPresent()) {
      fields.put("formulas", fit.formulas());
      fields.put("search", fit.search().get());
    }
    fields.put("warnings", fit.warnings());
    return fields;
  }

  public static String text(WholeFit fit) {
    Summary summary = fit.runs().get(0);
    StringBuilder text =
        new StringBuilder(
            "%s on %s: %s, fitted to %s up to %s\n"
                .formatted(
                    fit.model(),
                    fit.inputs().get(0).name(),
                    AxisLabels.target(Result.Target.of(fit.target())),
                    Frequency.ofYear(fit.target().daysPerYear()).count(summary.rows()),
                    fit.to()));
    if (summary.droppedRows() > 0) {
      text.append("Days lost to gaps: ").append(summary.droppedRows()).append('\n');
    }
    if (!summary.leftOut().isEmpty()) {
      text.append("Inputs left out:\n")
          .append(TextTable.indented(String.join(", ", summary.leftOut())));
    }
    if (!summary.horizons().isEmpty()) {
      text.append("Horizons chosen: ").append(summary.horizons()).append('\n');
    }
    text.append(coefficients(summary.coefficients()))
        .append(figures("statistic", FitReport::statistic, summary.statistics()));
    if (!fit.formulas().isEmpty()) {
      text.append(formula(fit));
    }
    return text.toString();
  }

  private static String coefficients(Map<String, Summary.Coefficient> coefficients) {
    TextTable table = new TextTable("coefficient", "estimate", "std. error", "Newey-West");
    coefficients.forEach(
        (name, c) ->
            table.row(
                name,
                figure("%.7g", c.estimate()),
                figure("%.6g", c.standardError()),
                figure("%.6g", c.neweyWestError())));
    return coefficients.isEmpty() ? "" : "\n" + table;
  }

  private static String figures(
      String heading, DoubleFunction<String> format, Map<String, Double> values) {
    TextTable table = new TextTable(heading, "value");
    values.forEach((name, value) -> table.row(name, format.apply(value)));
    return values.isEmpty() ? "" : "\n" + table;
  }

  /** Some statistics are counts, which get no decimals. */
  private static String statistic(double value) {
    return figure(value % 1 == 0 ? "%.0f" : "%.9g", value);
  }

  private static String formula(WholeFit fit) {
    FitDiagnostics.Formula best = fit.formulas().get(0);
    int runs = fit.runs().size();
    StringBuilder text =
        new StringBuilder(
            "\nFormula%s, with %s nodes in all and a training RMSE of %s:\n%s%s"
                .formatted(
                    runs == 1 ? "" : " of the best of " + runs + " runs",
                    best.totalNodes(),
                    figure("%.5g", best.trainingRmse()),
                    TextTable.indented(best.readable()),
                    best.inputs().isEmpty() ? "" : "where\n" + TerminalSummary.legend(best)));
    best.inputs().entrySet().stream()
        .filter(input -> !input.getKey().equals(input.getValue()))
        .forEach(
            input -> text.append(TextTable.indented(input.getKey() + " = " + input.getValue())));
    return text
        + figures("rise in RMSE when permuted", rise -> figure("%.4f", rise), best.importance())
        + front(fit.model(), best.front());
  }

  private static String front(String model, List<Evolved.FrontPoint> front) {
    ReportTable table = SearchBlocks.frontTable(model, front).without("Formula");
    return front.isEmpty() ? "" : "\nThe front (--json has its formulas):\n" + table.text();
  }
}

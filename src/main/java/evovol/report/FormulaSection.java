package evovol.report;

import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.market.Frequency;
import evovol.model.Evolved;
import evovol.report.layout.BarChart;
import evovol.report.layout.Block;
import evovol.report.layout.Chart;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Details;
import evovol.result.FitDiagnostics;
import evovol.result.Result;
import evovol.result.RunOutput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** What each model evolved: its latest formula, and then how the search went. */
final class FormulaSection {
  /** A tree with more nodes than this starts folded. */
  private static final int LARGEST_OPEN = 45;

  private static final int INPUTS_SHOWN = 12;

  private FormulaSection() {}

  static Section of(RunOutput findings) {
    return new Section(
        "Formulas",
        findings.result().ranking().stream()
            .flatMap(model -> of(findings, model).stream())
            .toList());
  }

  private static List<Block> of(RunOutput findings, String model) {
    FitDiagnostics fitting = findings.result().model(model).fitting();
    if (fitting == null || fitting.formulas() == null || fitting.formulas().isEmpty()) {
      return List.of();
    }
    List<FitDiagnostics.Formula> formulas = fitting.formulas();
    FitDiagnostics.Formula best = formulas.get(0);
    Expression expression = FeatureDefinitions.tree(best.readable());
    Html tree = TreeDrawing.draw(expression);
    List<Block> blocks = new ArrayList<>();
    blocks.add(Html.of("<h3>%s</h3>\n", model));
    blocks.add(
        Html.paragraph(
            introduction(formulas.size())
                + " With all its definitions it has %s nodes.".formatted(best.totalNodes())));
    blocks.add(Typesetter.set(expression, FormulaLines.definitions(best)));
    Evolved.legend(best.readable()).map(Html::paragraph).ifPresent(blocks::add);
    Details.Model details = findings.details().models().get(model);
    if (details != null && details.terms() != null) {
      blocks.add(effects(model, details.terms(), findings.result()));
    }
    if (best.responses() != null) {
      blocks.add(responses(model, best.responses(), findings.result().target().frequency()));
    }
    blocks.add(
        expression.size() > LARGEST_OPEN ? Html.folded("The formula as a tree", tree) : tree);
    if (!best.inputs().isEmpty() && !FormulaLines.isWhole(best)) {
      blocks.addAll(inputs(model, best, findings.result().target().frequency()));
    }
    blocks.add(
        Html.folded(
            "Each run's formula in full",
            Html.join(formulas.stream().map(FormulaSection::inFull))));
    if (details != null && fitting.search() != null && fitting.search().bred() > 0) {
      blocks.addAll(
          new SearchBlocks(model, fitting.search(), details.refits()).blocks(best.front()));
    }
    return blocks;
  }

  private static BarChart effects(String model, Details.Terms terms, Result result) {
    double scale = terms.relative() ? 100 : 1;
    List<BarChart.Bar> bars =
        terms.effects().stream()
            .map(
                effect ->
                    new BarChart.Bar(
                        effect.term(),
                        scale * effect.last(),
                        terms.relative()
                            ? Figures.change(1 + effect.last())
                            : Figures.digits(effect.last(), 2),
                        new double[] {scale * effect.low(), scale * effect.high()}))
            .toList();
    String unit =
        "change in " + (terms.relative() ? "the forecast, in %" : new AxisLabels(result).target());
    List<String> columns = List.of("term", "last day", "5th percentile", "95th percentile");
    return new BarChart(
        "What each term of %s contributes".formatted(model),
        ("How far each term moves this formula's forecast from where the term's average would put"
                + " it. A bar spans nine in ten of the test %ss. The dot and the figure are for the"
                + " last one, %s.")
            .formatted(result.target().frequency().noun(), result.test().to()),
        List.of(new BarChart.BarSet("", unit, columns, bars)));
  }

  private static Chart responses(
      String model, Map<String, List<Double>> responses, Frequency frequency) {
    List<Chart.Curve> curves = new ArrayList<>();
    responses.forEach(
        (shock, changes) ->
            curves.add(
                Chart.Curve.line(
                    shock,
                    curves.size(),
                    changes.stream().mapToDouble(change -> 100 * change).toArray())));
    return Chart.of(
        "How %s answers a shock to each input".formatted(model),
        ("One input moves on one %1$s by its usual departure from its recent mean, or an event occurs."
                + " The curve is the mean change in the volatility that is forecast on that %1$s and on those after it.")
            .formatted(frequency.noun()),
        Chart.Axis.of(
            frequency.noun() + "s after the shock",
            LongStream.range(0, curves.get(0).values().length)),
        "change in the forecast, in %",
        curves);
  }

  private static String introduction(int runs) {
    return runs == 1
        ? "The formula of the last refit, rounded and without any clamp."
        : ("The forecast is the mean of %s runs. This is the run of the last refit with the lowest"
                + " training error, rounded and without any clamp.")
            .formatted(runs);
  }

  private static Html inFull(FitDiagnostics.Formula formula) {
    return Html.of(
        "<p class=\"note\">Training RMSE %s</p><pre>%s</pre>\n",
        Figures.digits(formula.trainingRmse(), 4), formula.formula());
  }

  /** The inputs that the formula names, and then, folded, the steps that lead to them. */
  private static List<ReportTable> inputs(
      String model, FitDiagnostics.Formula formula, Frequency frequency) {
    Map<String, Double> importance = formula.importance();
    InputMeanings meanings = new InputMeanings(formula.inputs(), frequency);
    List<String> names = new ArrayList<>(formula.inputs().keySet());
    List<String> named = List.copyOf(FeatureDefinitions.tree(formula.formula()).variables());
    names.sort(
        Comparator.comparing((String name) -> !named.contains(name))
            .thenComparingDouble(name -> -importance.getOrDefault(name, -1.0)));
    List<List<TableCell>> rows = new ArrayList<>();
    for (String name : names) {
      String definition = formula.inputs().getOrDefault(name, name);
      List<TableCell> row = new ArrayList<>();
      row.add(TableCell.words(name));
      row.add(TableCell.prose(meanings.of(name)));
      row.add(TableCell.words(definition.equals(name) ? "" : definition).styled("prose quiet"));
      if (!importance.isEmpty()) {
        Double rise = importance.get(name);
        row.add(rise == null ? TableCell.EMPTY : TableCell.change(1 + rise));
      }
      rows.add(row);
    }
    return new ReportTable(
            "Inputs of " + model,
            List.of("Input", "Meaning", "Definition", "RMSE if shuffled")
                .subList(0, importance.isEmpty() ? 3 : 4),
            rows,
            "Each is worked out on the last %s before the forecast.".formatted(frequency.noun()),
            Look.PLAIN)
        .cutAt(Math.max(1, Math.min(named.size(), INPUTS_SHOWN)), "Other inputs of " + model);
  }
}

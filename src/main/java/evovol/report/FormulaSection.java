package evovol.report;

import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.market.Frequency;
import evovol.model.Evolved;
import evovol.report.layout.BarChart;
import evovol.report.layout.Chart;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportRows;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** What each model evolved: its latest formula, and then how the search went. */
final class FormulaSection {
  /** A tree with more nodes than this starts folded. */
  private static final int LARGEST_OPEN = 45;

  /** A formula of at most so many nodes in all is shown with every definition. */
  private static final int LARGEST_WHOLE = 200;

  private static final int INPUTS_SHOWN = 12;

  private FormulaSection() {}

  static Section of(RunOutput findings) {
    Section section = new Section("Formulas");
    findings.result().ranking().forEach(model -> addTo(section, findings, model));
    return section;
  }

  private static void addTo(Section section, RunOutput findings, String model) {
    FitDiagnostics fitting = findings.result().model(model).fitting();
    if (fitting == null || fitting.formulas() == null || fitting.formulas().isEmpty()) {
      return;
    }
    List<FitDiagnostics.Formula> formulas = fitting.formulas();
    FitDiagnostics.Formula best = formulas.get(0);
    Frequency frequency = findings.result().target().frequency();
    Expression expression = FeatureDefinitions.tree(best.readable());
    String size = " With all its definitions it has %s nodes.".formatted(best.totalNodes());
    section.add(
        Html.of("<h3>%s</h3>\n", model),
        Html.paragraph(introduction(formulas.size()) + size),
        Typesetter.set(expression, definitions(best)));
    Evolved.legend(best.readable()).map(Html::paragraph).ifPresent(section::add);
    Details.Model details = findings.details().models().get(model);
    if (details != null && details.terms() != null) {
      section.add(effects(model, details.terms(), findings.result()));
    }
    if (best.responses() != null) {
      section.add(responses(model, best.responses(), frequency));
    }
    Html tree = TreeDrawing.draw(expression);
    section.add(
        expression.size() > LARGEST_OPEN ? Html.folded("The formula as a tree", tree) : tree);
    if (!isWhole(best) || !best.importance().isEmpty()) {
      section.add(inputs(model, best, frequency));
    }
    Html inFull = Html.join(formulas.stream().map(FormulaSection::inFull));
    section.add(Html.folded("Each run's formula in full", inFull));
    if (details != null && fitting.search() != null && fitting.search().bred() > 0) {
      new SearchBlocks(model, fitting.search(), details.refits()).addTo(section, best.front());
    }
  }

  private static BarChart effects(String model, Details.Terms terms, Result result) {
    double scale = terms.relative() ? 100 : 1;
    List<BarChart.Bar> bars = new ArrayList<>();
    for (Details.Effect effect : terms.effects()) {
      double last = effect.last();
      String text = terms.relative() ? Figures.change(1 + last) : Figures.digits(last, 2);
      double[] range = {scale * effect.low(), scale * effect.high()};
      bars.add(new BarChart.Bar(effect.term(), scale * last, text, range));
    }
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
    for (Map.Entry<String, List<Double>> shock : responses.entrySet()) {
      double[] changes = shock.getValue().stream().mapToDouble(change -> 100 * change).toArray();
      curves.add(Chart.Curve.line(shock.getKey(), curves.size(), changes));
    }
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
    ReportRows rows = new ReportRows();
    for (String name : names) {
      String definition = formula.inputs().getOrDefault(name, name);
      rows.next()
          .words("Input", name)
          .add("Meaning", TableCell.prose(meanings.of(name)))
          .add(
              "Definition",
              TableCell.words(definition.equals(name) ? "" : definition).styled("prose quiet"));
      if (importance.containsKey(name)) {
        rows.add("RMSE if shuffled", TableCell.change(1 + importance.get(name)));
      }
    }
    String note =
        "Each is worked out on the last %s before the forecast.".formatted(frequency.noun());
    return rows.table("Inputs of " + model, note, Look.PLAIN)
        .cutAt(Math.max(1, Math.min(named.size(), INPUTS_SHOWN)), "Other inputs of " + model);
  }

  /** Whether a formula is short enough to show whole. */
  static boolean isWhole(FitDiagnostics.Formula formula) {
    return formula.totalNodes() <= LARGEST_WHOLE;
  }

  /** The definitions that say more than their names, if it is shown whole, and otherwise none. */
  static Map<String, Expression> definitions(FitDiagnostics.Formula formula) {
    Map<String, Expression> definitions = new LinkedHashMap<>();
    if (isWhole(formula)) {
      formula
          .inputs()
          .forEach((name, text) -> definitions.put(name, FeatureDefinitions.tree(text)));
      definitions
          .entrySet()
          .removeIf(input -> input.getValue().equals(Expression.variable(input.getKey())));
    }
    return definitions;
  }
}

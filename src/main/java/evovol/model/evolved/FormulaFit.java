package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.market.History;
import evovol.model.Evolved;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Seed;
import evovol.model.Summary;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A fitted model whose every forecast is the value of its printed formula. */
record FormulaFit(Expression formula, Map<String, Feature> inputs, Summary summary)
    implements Fitted {
  /** From a sum that fits the logs, already smeared. */
  static FormulaFit ofLogs(
      TrainingWindow window, Sum sum, Discovery discovery, Summary.Builder summary, Seed seed) {
    Map<String, Double> importance = Importance.of(window, sum, window.exponential(), seed);
    return of(window, window.forecast(sum), discovery, importance, summary);
  }

  static FormulaFit of(
      TrainingWindow window,
      Expression formula,
      Discovery discovery,
      Map<String, Double> importance,
      Summary.Builder summary) {
    FeatureDefinitions glossary = window.conditions().glossary();
    Map<String, Feature> inputs = new HashMap<>();
    formula.variables().forEach(name -> inputs.put(name, glossary.input(name)));
    Evolved evolved =
        new Evolved(
            formula.text(),
            discovery.shown().readable(),
            glossary.definitionsBehind(inputs.keySet()),
            window.design().names(),
            discovery.chosen(),
            window.rmse(window.values(formula), window.allRows()),
            discovery.bred(),
            discovery.evaluated(),
            discovery.convergence(),
            discovery.front(),
            importance);
    return new FormulaFit(formula, inputs, summary.evolved(evolved).build());
  }

  @Override
  public Forecast forecast(History known) {
    double free = value(unclamped(formula), known);
    if (formula instanceof Expression.Call call && call.op() == Op.CLAMP) {
      return Forecast.within(free, value(call.argument(1), known), value(call.argument(2), known));
    }
    return Forecast.of(free);
  }

  private double value(Expression expression, History known) {
    return expression.evaluate(
        name -> known.series(Objects.requireNonNull(inputs.get(name))).last());
  }

  private static Expression unclamped(Expression formula) {
    return formula instanceof Expression.Call call && call.op() == Op.CLAMP
        ? call.argument(0)
        : formula;
  }
}

package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.feature.Series;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Summary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A fitted model whose every forecast is the value of its printed formula. */
record FormulaFit(Expression formula, Map<String, Feature> inputs, Summary summary)
    implements Fitted {
  /**
   * A formula with its description.
   *
   * @param shown the formula as a reader is to see it
   */
  static FormulaFit of(
      FeatureDefinitions glossary,
      Expression formula,
      Expression shown,
      double trainingRmse,
      SearchReport report,
      Map<String, Double> importance,
      Summary.Builder summary) {
    Evolved evolved =
        new Evolved(
            formula.text(),
            shown.readable(),
            glossary.definitionsBehind(formula.variables()),
            report.offered(),
            report.chosen(),
            trainingRmse,
            report.bred(),
            report.evaluated(),
            report.convergence(),
            report.front(),
            importance,
            Map.of());
    return of(glossary, formula, summary.evolved(evolved).build());
  }

  /** A formula that the glossary has read, with its finished summary. */
  static FormulaFit of(FeatureDefinitions glossary, Expression formula, Summary summary) {
    Map<String, Feature> inputs = new HashMap<>();
    formula.variables().forEach(name -> inputs.put(name, glossary.input(name)));
    return new FormulaFit(formula, inputs, summary);
  }

  /** A formula's errors on the days of the window that have both a forecast and an outcome. */
  static double[] errors(
      Expression formula, Function<String, Series> series, History training, Target target) {
    int first = training.firstTarget();
    double[] outcomes = training.series(target.outcome()).from(first);
    double[] forecasts =
        formula.evaluate(
            name -> series.apply(name).from(first - target.horizon()),
            outcomes.length + target.horizon());
    return IntStream.range(0, outcomes.length)
        .mapToDouble(i -> forecasts[i] - outcomes[i])
        .filter(Double::isFinite)
        .toArray();
  }

  @Override
  public Forecast forecast(History known) {
    Map<String, Double> row = new HashMap<>();
    inputs.forEach((name, input) -> row.put(name, known.series(input).last()));
    ToDoubleFunction<String> latest = name -> Objects.requireNonNull(row.get(name));
    return new Forecast(formula.evaluate(latest), List.of(), isClamped(formula, latest));
  }

  @Override
  public double[] forecasts(History known, int origins) {
    return formula.evaluate(
        name -> known.series(Objects.requireNonNull(inputs.get(name))).from(known.size() - origins),
        origins);
  }

  /** Whether the outermost clamp binds: the whole formula's, or that of its last factor. */
  private static boolean isClamped(Expression formula, ToDoubleFunction<String> row) {
    if (!(formula instanceof Expression.Call call)) {
      return false;
    }
    if (call.op() != Op.CLAMP) {
      return isClamped(call.argument(call.arguments().size() - 1), row);
    }
    return Forecast.within(
            call.argument(0).evaluate(row),
            call.argument(1).evaluate(row),
            call.argument(2).evaluate(row))
        .clamped();
  }
}

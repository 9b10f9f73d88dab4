package evovol.report.html;

import evovol.report.html.Chart.Axis;
import evovol.report.html.Chart.Plot;
import evovol.report.html.Chart.Series;
import evovol.report.html.Chart.View;
import evovol.report.html.Grid.Look;
import evovol.result.Details;
import evovol.result.RunOutput;
import evovol.score.Backtest;
import evovol.score.RiskForecasts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Each model's value at risk against the returns, and its backtests. */
final class RiskSection {
  private RiskSection() {}

  static Section of(RunOutput findings) {
    double[] returns = findings.details().returns();
    List<View> views = new ArrayList<>();
    List<List<Cell>> rows = new ArrayList<>();
    String level = "";
    for (String model : findings.result().ranking()) {
      Backtest test = findings.result().model(model).valueAtRisk();
      Details.Model details = findings.details().models().get(model);
      if (returns != null && test != null && details != null && details.valueAtRisk() != null) {
        views.add(
            view(
                model,
                new AxisLabels(findings.result()).returns(),
                returns,
                details.valueAtRisk()));
        rows.add(row(model, test));
        level = Figures.percent(test.probability(), 2).replaceFirst("\\.?0+%", "%");
      }
    }
    if (returns == null || views.isEmpty()) {
      return Section.NONE;
    }
    return Section.of(
        "Value at risk",
        new Chart(
            "Daily returns and the %s VaR".formatted(level),
            "A breach is a return below the line.",
            new Plot(
                Axis.ofDays(findings.forecasts().days()),
                List.of(Series.line("return", Series.GREY, returns)),
                views,
                false)),
        new Grid(
            "Backtests of the %s VaR".formatted(level),
            List.of(
                "Model", "Breaches", "Expected", "Rate", "p of rate", "p of spacing", "p of both"),
            rows,
            "A p below 0.05 counts against the VaR: its breaches are too many or too few (Kupiec),"
                + " or they come in clusters (Christoffersen).",
            Look.PLAIN));
  }

  private static View view(String model, String unit, double[] returns, double[] valueAtRisk) {
    List<Integer> breaches =
        IntStream.range(0, returns.length)
            .filter(t -> RiskForecasts.breached(returns[t], valueAtRisk[t]))
            .boxed()
            .toList();
    return new View(
        model,
        unit,
        List.of(
            Series.line("VaR", 0, Arrays.stream(valueAtRisk).map(loss -> -loss).toArray()),
            Series.points("breach", 1, returns, breaches)));
  }

  private static List<Cell> row(String model, Backtest test) {
    return List.of(
        Cell.words(model),
        Cell.count(test.breaches()),
        Cell.figure(Figures.decimals(test.probability() * test.days(), 1)),
        Cell.figure(Figures.percent(test.rate(), 2)).unless(test.reason()),
        Cell.probability(test.kupiec().p()),
        Cell.probability(test.independence().p()),
        Cell.probability(test.christoffersen().p()));
  }
}

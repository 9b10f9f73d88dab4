package evovol.report.html;

import evovol.report.RiskText;
import evovol.report.RiskVerdict;
import evovol.report.html.Chart.Axis;
import evovol.report.html.Chart.Curve;
import evovol.report.html.Chart.Plot;
import evovol.report.html.Chart.View;
import evovol.report.html.ReportTable.Look;
import evovol.result.Details;
import evovol.result.Result;
import evovol.result.RiskStanding;
import evovol.result.RunOutput;
import evovol.score.Backtest;
import evovol.score.RiskBacktest;
import evovol.score.RiskForecasts;
import evovol.score.Shortfall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each model's value at risk against the returns, and its backtests. */
final class RiskSection {
  private static final String TITLE = "Value at risk";

  private RiskSection() {}

  static Section of(RunOutput findings) {
    Result result = findings.result();
    double[] returns = findings.details().returns();
    List<View> views = new ArrayList<>();
    List<List<TableCell>> rows = new ArrayList<>();
    String level = "";
    for (String model : result.ranking()) {
      Backtest test = result.model(model).valueAtRisk();
      Details.Model details = findings.details().models().get(model);
      if (returns != null && test != null && details != null && details.valueAtRisk() != null) {
        views.add(
            view(
                model,
                new AxisLabels(findings.result()).returns(),
                returns,
                details.valueAtRisk()));
        rows.add(row(model, test));
        level = RiskVerdict.percent(test.probability());
      }
    }
    List<RiskVerdict.ModelBacktest> backtests = RiskVerdict.rows(result);
    List<Block> blocks = new ArrayList<>();
    if (returns != null && !views.isEmpty()) {
      // A result that has no list of backtests is older, and its VaR is for one day.
      int days = backtests.isEmpty() ? 1 : result.target().horizon();
      blocks.add(
          new Chart(
              "%s returns and the %s VaR".formatted(days == 1 ? "Daily" : days + "-day", level),
              "A breach is a return below the line.",
              new Plot(
                  Axis.ofDays(findings.forecasts().days()),
                  List.of(Curve.line("return", Curve.GREY, returns)),
                  views,
                  false)));
      blocks.add(
          new ReportTable(
              "Breaches of the %s VaR".formatted(level),
              List.of(
                  "Model",
                  "Breaches",
                  "Expected",
                  "Rate",
                  "Kupiec",
                  "Independence",
                  "Christoffersen"),
              rows,
              "The last three are p-values. One below 0.05 counts against the VaR: its breaches are"
                  + " too many or too few, or they come in clusters, or either.",
              backtests.isEmpty() ? Look.PLAIN : Look.FOLDED));
    }
    if (!backtests.isEmpty()) {
      blocks.add(Math.min(1, blocks.size()), backtests(backtests));
    }
    return new Section(TITLE, blocks);
  }

  static Section of(Map<String, List<RiskStanding>> standings) {
    List<List<TableCell>> rows =
        RiskText.ranked(standings).stream().map(row -> row(row.getKey(), row.getValue())).toList();
    return rows.isEmpty()
        ? Section.NONE
        : Section.of(
            TITLE,
            new ReportTable(
                "Backtests of VaR and ES over all markets",
                List.of(
                    "Model",
                    "VaR",
                    "Rate",
                    "Kupiec rejects",
                    "Any test fails",
                    "Loss / ES",
                    "Joint loss"),
                rows,
                "Figures are means over the markets. Each test fails a sound model in one market of"
                    + " twenty. A lower joint loss is better.",
                Look.PLAIN));
  }

  static ReportTable backtests(List<RiskVerdict.ModelBacktest> tests) {
    return new ReportTable(
        "Backtests of VaR and ES",
        List.of(
            "Model",
            "VaR",
            "Rate",
            "Kupiec",
            "Independence",
            "Light",
            "Loss / ES",
            "ES test",
            "Joint loss",
            "Verdict"),
        RiskVerdict.ranked(tests).stream().map(row -> row(row.model(), row.test())).toList(),
        "VaR is the loss from close to close that should be exceeded at the stated rate, and ES"
            + " (expected shortfall) is the mean loss when it is. A p below 0.05 fails: Kupiec's for"
            + " the rate of breaches, the next for their clustering, the last for too small an ES."
            + " The light is Basel's, on the last 250 periods. A lower joint loss is better.",
        Look.PLAIN);
  }

  private static List<TableCell> row(String model, RiskBacktest test) {
    Shortfall shortfall = test.shortfall();
    return List.of(
        TableCell.words(model),
        TableCell.words(RiskVerdict.name(test)),
        TableCell.figure(Figures.percent(test.rate(), 2)).unless(test.reason()),
        TableCell.probability(test.kupiec().p()),
        TableCell.probability(test.independence().p()),
        TableCell.figure(
            test.trafficLight() == null ? Figures.UNDEFINED : test.trafficLight().zone()),
        TableCell.figure(Figures.decimals(shortfall.lossOverEs(), 2)).unless(shortfall.reason()),
        TableCell.probability(shortfall.acerbiSzekely().p()),
        TableCell.figure(Figures.decimals(shortfall.jointLoss(), 4)).unless(shortfall.reason()),
        TableCell.words(RiskVerdict.brief(test)));
  }

  private static List<TableCell> row(String model, RiskStanding standing) {
    return List.of(
        TableCell.words(model),
        TableCell.words(RiskVerdict.name(standing.days(), standing.probability())),
        TableCell.figure(Figures.percent(standing.rate(), 2)),
        TableCell.figure(standing.kupiec() + " of " + standing.markets()),
        TableCell.figure(standing.failed() + " of " + standing.markets()),
        TableCell.figure(Figures.decimals(standing.lossOverEs(), 2)).unless(standing.reason()),
        TableCell.figure(Figures.decimals(standing.jointLoss(), 4)).unless(standing.reason()));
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
            Curve.line("VaR", 0, Arrays.stream(valueAtRisk).map(loss -> -loss).toArray()),
            Curve.points("breach", 1, returns, breaches)));
  }

  private static List<TableCell> row(String model, Backtest test) {
    return List.of(
        TableCell.words(model),
        TableCell.count(test.breaches()),
        TableCell.figure(Figures.decimals(test.probability() * test.days(), 1)),
        TableCell.figure(Figures.percent(test.rate(), 2)).unless(test.reason()),
        TableCell.probability(test.kupiec().p()),
        TableCell.probability(test.independence().p()),
        TableCell.probability(test.christoffersen().p()));
  }
}

package evovol.report;

import evovol.market.Frequency;
import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Figures;
import evovol.result.Details;
import evovol.result.Details.Periods;
import evovol.result.Details.ValueAtRisk;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskForecasts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Each VaR that was backtested, against the returns: a chart for each length of period.
 *
 * @param backtests those whose failures a chart points out, in the order in which it offers them
 * @param scale what returns and VaRs are multiplied by, to be in the unit
 */
record RiskCharts(List<ModelBacktest> backtests, Frequency frequency, String unit, double scale) {
  static List<Chart> of(RunOutput findings, List<ModelBacktest> backtests) {
    Result result = findings.result();
    RiskCharts charts =
        new RiskCharts(backtests, result.target().frequency(), new AxisLabels(result).returns(), 1);
    return charts.of(
        Objects.requireNonNullElseGet(findings.details().risk(), () -> charts.early(findings)));
  }

  List<Chart> of(List<Periods> all) {
    return all.stream().filter(periods -> !periods.dates().isEmpty()).map(this::chart).toList();
  }

  /**
   * Earlier releases stored one VaR of each model, over the horizon, and the first over one day. It
   * is drawn unless the verdict is about others.
   */
  private List<Periods> early(RunOutput findings) {
    Result result = findings.result();
    int days = backtests.isEmpty() ? 1 : result.target().horizon();
    double[] returns = findings.details().returns();
    List<ValueAtRisk> lines = new ArrayList<>();
    for (String model : result.ranking()) {
      RiskBacktest.Brief test = result.model(model).valueAtRisk();
      Details.Model details = findings.details().models().get(model);
      if (test != null && details != null && details.valueAtRisk() != null) {
        lines.add(new ValueAtRisk(model, test.probability(), details.valueAtRisk()));
      }
    }
    lines.removeIf(line -> !backtests.isEmpty() && place(days, line) == backtests.size());
    return returns == null
        ? List.of()
        : List.of(new Periods(days, findings.forecasts().days(), returns, lines));
  }

  /** The index of a line's backtest, or the number of backtests if it has none. */
  private int place(int days, ValueAtRisk line) {
    String name = ModelBacktest.name(days, line.probability(), frequency);
    return (int)
        backtests.stream()
            .takeWhile(own -> !own.model().equals(line.model()) || !own.name().equals(name))
            .count();
  }

  private boolean failed(int days, ValueAtRisk line) {
    int place = place(days, line);
    return place < backtests.size() && backtests.get(place).failed();
  }

  /** It opens on the best model's VaR or, if any has failed, on the first such. */
  private Chart chart(Periods periods) {
    List<View> views =
        periods.lines().stream()
            .sorted(
                Comparator.comparing((ValueAtRisk line) -> !failed(periods.days(), line))
                    .thenComparing(line -> place(periods.days(), line)))
            .map(line -> view(periods, line))
            .toList();
    return new Chart(
        frequency.span(periods.days()) + " returns and VaR",
        "A breach is a return below the line."
            + (periods.days() == 1 ? "" : " Each period is drawn at its end."),
        Axis.ofDays(periods.dates()),
        List.of(Curve.line("return", Curve.GREY, MathArrays.scale(scale, periods.returns()))),
        views);
  }

  private View view(Periods periods, ValueAtRisk line) {
    double[] returns = periods.returns();
    List<Integer> breaches =
        IntStream.range(0, returns.length)
            .filter(t -> RiskForecasts.breached(returns[t], line.values()[t]))
            .boxed()
            .toList();
    String failed = failed(periods.days(), line) ? " (failed)" : "";
    return new View(
        "%s, %s VaR%s".formatted(line.model(), Figures.level(line.probability()), failed),
        unit,
        List.of(
            Curve.line("VaR", 0, MathArrays.scale(-scale, line.values())),
            Curve.points("breach", 1, MathArrays.scale(scale, returns), breaches)));
  }
}

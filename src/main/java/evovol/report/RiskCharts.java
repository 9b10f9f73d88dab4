package evovol.report;

import evovol.market.Frequency;
import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.Plot;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Figures;
import evovol.result.BookOutput;
import evovol.result.Details;
import evovol.result.Details.Periods;
import evovol.result.Details.ValueAtRisk;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskForecasts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Each VaR that was backtested, against the returns: a chart for each length of period.
 *
 * @param backtests those whose failures a chart points out
 * @param ranking the order in which the models are offered
 */
record RiskCharts(
    List<ModelBacktest> backtests, Frequency frequency, List<String> ranking, String unit) {

  static List<Chart> of(RunOutput findings) {
    Result result = findings.result();
    RiskCharts charts =
        new RiskCharts(
            ModelBacktest.of(result),
            result.target().frequency(),
            result.ranking(),
            new AxisLabels(result).returns());
    return charts.of(
        Objects.requireNonNullElseGet(findings.details().risk(), () -> charts.early(findings)));
  }

  /** A baseline's failure is not the portfolio's, so each chart opens on the model. */
  static List<Chart> of(BookOutput book, List<Periods> periods, String unit) {
    List<ModelBacktest> all = ModelBacktest.of(book.result());
    List<ModelBacktest> own = ModelBacktest.only(book.book().model(), all);
    List<String> ranking = all.stream().map(ModelBacktest::own).toList();
    return new RiskCharts(own, book.result().frequency(), ranking, unit).of(periods);
  }

  private List<Chart> of(List<Periods> all) {
    return all.stream()
        .filter(periods -> !periods.dates().isEmpty() && !periods.lines().isEmpty())
        .map(this::chart)
        .toList();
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
    lines.removeIf(line -> !backtests.isEmpty() && backtestsOf(days, line).isEmpty());
    return returns == null
        ? List.of()
        : List.of(new Periods(days, findings.forecasts().days(), returns, lines));
  }

  private List<ModelBacktest> backtestsOf(int days, ValueAtRisk line) {
    return backtests.stream()
        .filter(row -> row.model().equals(line.model()))
        .filter(row -> row.test().days() == days && row.test().probability() == line.probability())
        .toList();
  }

  /** It opens on the best model's VaR or, if any has failed, on the first such. */
  private Chart chart(Periods periods) {
    List<View> views =
        periods.lines().stream()
            .sorted(
                Comparator.comparing((ValueAtRisk line) -> !failed(periods.days(), line))
                    .thenComparing(line -> ranking.indexOf(line.model())))
            .map(line -> view(periods, line))
            .toList();
    return new Chart(
        frequency.span(periods.days()) + " returns and VaR",
        "A breach is a return below the line."
            + (periods.days() == 1 ? "" : " Each period is drawn at its end."),
        new Plot(
            Axis.ofDays(periods.dates()),
            List.of(Curve.line("return", Curve.GREY, periods.returns())),
            views,
            false));
  }

  private boolean failed(int days, ValueAtRisk line) {
    return backtestsOf(days, line).stream().anyMatch(ModelBacktest::failed);
  }

  private View view(Periods periods, ValueAtRisk line) {
    double[] returns = periods.returns();
    List<Integer> breaches =
        IntStream.range(0, returns.length)
            .filter(t -> RiskForecasts.breached(returns[t], line.values()[t]))
            .boxed()
            .toList();
    return new View(
        "%s, %s VaR%s"
            .formatted(
                line.model(),
                Figures.level(line.probability()),
                failed(periods.days(), line) ? " (failed)" : ""),
        unit,
        List.of(
            Curve.line("VaR", 0, Arrays.stream(line.values()).map(loss -> -loss).toArray()),
            Curve.points("breach", 1, returns, breaches)));
  }
}

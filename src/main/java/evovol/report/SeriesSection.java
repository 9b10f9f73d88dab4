package evovol.report;

import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.Plot;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Section;
import evovol.result.Details;
import evovol.result.Result;
import evovol.result.RunOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The whole of the data, with the days before the test: the target, and each input series. */
final class SeriesSection {
  private SeriesSection() {}

  static Section of(RunOutput findings) {
    Details.Series series = findings.details().series();
    if (series == null) {
      return Section.NONE;
    }
    Result result = findings.result();
    Axis days = Axis.ofDays(series.dates());
    return Section.of("The series", target(result, series, days), inputs(result, series, days));
  }

  private static Chart target(Result result, Details.Series series, Axis days) {
    int first = Math.max(0, series.dates().indexOf(result.test().from()));
    int last = series.dates().indexOf(result.test().to());
    double[] tested = new double[series.target().length];
    double[] others = new double[tested.length];
    for (int t = 0; t < tested.length; t++) {
      tested[t] = t >= first && t <= last ? series.target()[t] : Double.NaN;
      others[t] = t <= first || t >= last ? series.target()[t] : Double.NaN;
    }
    String row = result.target().frequency().noun();
    return new Chart(
        "The whole series of " + AxisLabels.quantity(result.target()),
        "Each %s's own value, whatever the horizon.".formatted(row),
        new Plot(
            days,
            List.of(
                Curve.line("outside the test", Curve.GREY, others), Curve.line("test", 0, tested)),
            List.of(new View("", new AxisLabels(result).target(), List.of())),
            Arrays.stream(series.target()).noneMatch(value -> value <= 0)));
  }

  /** Prices also give three measures of a day's move, which gp-paper reads. */
  private static Chart inputs(Result result, Details.Series series, Axis days) {
    Map<String, double[]> columns = series.columns();
    Map<String, double[]> drawn = new LinkedHashMap<>(columns);
    combine(columns, "close", "open", (close, open) -> Math.abs(close - open))
        .ifPresent(values -> drawn.put("|close − open|", values));
    combine(columns, "high", "low", (high, low) -> high - low)
        .ifPresent(values -> drawn.put("high − low", values));
    combine(columns, "return", "return", (a, b) -> a * b)
        .ifPresent(values -> drawn.put("return²", values));
    List<View> views = new ArrayList<>();
    drawn.forEach(
        (name, values) ->
            views.add(
                new View(
                    name,
                    name.equals("return") ? new AxisLabels(result).returns() : name,
                    List.of(Curve.line(name, 0, values)))));
    return new Chart(
        "Input series",
        "Each column as the models get it, after any change of unit or repair. A gap is left blank.",
        new Plot(days, List.of(), views, false));
  }

  private static Optional<double[]> combine(
      Map<String, double[]> columns, String one, String other, DoubleBinaryOperator operator) {
    double[] a = columns.get(one);
    double[] b = columns.get(other);
    return a == null || b == null
        ? Optional.empty()
        : Optional.of(
            IntStream.range(0, a.length)
                .mapToDouble(t -> operator.applyAsDouble(a[t], b[t]))
                .toArray());
  }
}

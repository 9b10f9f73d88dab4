package evovol.report;

import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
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
import org.apache.commons.math3.util.MathArrays;

/** The whole of the data, with the days before the test: the target, and each input series. */
final class SeriesSection {
  private SeriesSection() {}

  static Section of(RunOutput findings) {
    Details.Series series = findings.details().series();
    Section section = new Section("The series");
    return series == null
        ? section
        : section.add(target(findings.result(), series), inputs(findings.result(), series));
  }

  private static Chart target(Result result, Details.Series series) {
    int first = Math.max(0, series.dates().indexOf(result.test().from()));
    int last = series.dates().indexOf(result.test().to());
    double[] tested = new double[series.target().length];
    double[] others = new double[tested.length];
    for (int t = 0; t < tested.length; t++) {
      tested[t] = t >= first && t <= last ? series.target()[t] : Double.NaN;
      others[t] = t <= first || t >= last ? series.target()[t] : Double.NaN;
    }
    String row = result.target().frequency().noun();
    return Chart.of(
        "The whole series of " + AxisLabels.quantity(result.target()),
        "Each %s's own value, whatever the horizon.".formatted(row),
        Axis.ofDays(series.dates()),
        new AxisLabels(result).target(),
        List.of(Curve.line("outside the test", Curve.GREY, others), Curve.line("test", 0, tested)));
  }

  /** Prices also give three measures of a day's move, which gp-paper reads. */
  private static Chart inputs(Result result, Details.Series series) {
    Map<String, double[]> drawn = new LinkedHashMap<>(series.columns());
    if (drawn.containsKey("close") && drawn.containsKey("open")) {
      double[] moves = MathArrays.ebeSubtract(drawn.get("close"), drawn.get("open"));
      drawn.put("|close − open|", Arrays.stream(moves).map(Math::abs).toArray());
    }
    if (drawn.containsKey("high") && drawn.containsKey("low")) {
      drawn.put("high − low", MathArrays.ebeSubtract(drawn.get("high"), drawn.get("low")));
    }
    if (drawn.containsKey("return")) {
      drawn.put("return²", Arrays.stream(drawn.get("return")).map(r -> r * r).toArray());
    }
    List<View> views = new ArrayList<>();
    drawn.forEach(
        (name, values) -> {
          String unit = name.equals("return") ? new AxisLabels(result).returns() : name;
          views.add(new View(name, unit, List.of(Curve.line(name, 0, values))));
        });
    String note =
        "Each column as the models get it, after any change of unit or repair. A gap is left blank.";
    return new Chart("Input series", note, Axis.ofDays(series.dates()), List.of(), views);
  }
}

package evovol.report;

import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Html;
import evovol.report.layout.Section;
import evovol.result.FitDiagnostics;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;

/** The forecasts against what happened, and each model's running gain on the baseline. */
final class ForecastSection {
  private static final int MOST_GAINS_SHOWN = 5;
  private static final Set<String> USERS_KINDS = Set.of("given", "formula", "saved");
  private static final Html HINT =
      Html.of(
          "<p class=\"note hint\">Click a name to show or hide it. Drag across a chart to zoom, and"
              + " double-click to go back.</p>\n");

  private ForecastSection() {}

  static Section of(RunOutput findings) {
    Result result = findings.result();
    Forecasts forecasts = findings.forecasts();
    Axis days = Axis.ofDays(forecasts.days());
    Section section = new Section("Past forecasts").add(HINT, paths(result, forecasts, days));
    return rivals(result).isEmpty() ? section : section.add(gains(result, forecasts, days));
  }

  private static Chart paths(Result result, Forecasts forecasts, Axis days) {
    List<Curve> series = new ArrayList<>();
    series.add(Curve.line("actual", Curve.GREY, forecasts.actual()));
    series.add(curve(result, result.baseline(), forecasts.of(result.baseline()), 1));
    rivals(result).forEach(model -> series.add(curve(result, model, forecasts.of(model), 1)));
    String title = "Forecast and actual " + AxisLabels.scale(result.target());
    return Chart.of(title, "", days, new AxisLabels(result).target(), series);
  }

  private static Chart gains(Result result, Forecasts forecasts, Axis days) {
    List<View> views = new ArrayList<>();
    for (DailyLoss loss : LossTables.trusted(result.rankedBy())) {
      double[] baseline = loss.of(forecasts, result.baseline());
      List<Curve> series = new ArrayList<>();
      series.add(rival(result, result.baseline(), new double[baseline.length]));
      for (String model : rivals(result)) {
        double[] gain = MathArrays.ebeSubtract(baseline, loss.of(forecasts, model));
        for (int t = 1; t < gain.length; t++) {
          gain[t] += gain[t - 1];
        }
        series.add(rival(result, model, gain));
      }
      views.add(
          new View(LossTables.daily(loss), LossTables.daily(loss) + " saved, summed", series));
    }
    String note =
        "The baseline's loss less the model's, summed. A steady climb is a lasting edge; one jump"
            + " is one lucky %s.".formatted(result.target().frequency().noun());
    return new Chart("Cumulative gain on " + result.baseline(), note, days, List.of(), views);
  }

  /** A model's line in a chart against the baseline. Only the best few start shown. */
  static Curve rival(Result result, String model, double[] values) {
    return curve(result, model, values, MOST_GAINS_SHOWN);
  }

  /**
   * The best rival and the baseline get the two most distinct colours, in every chart. The baseline
   * starts shown, with so many of the best rivals. So do the forecasts and formulas that the user
   * brought, however they rank.
   */
  private static Curve curve(Result result, String model, double[] values, int rivalsShown) {
    int rank = rivals(result).indexOf(model);
    int pen = rank < 0 ? 1 : rank == 0 ? 0 : rank + 1;
    FitDiagnostics fits = result.model(model).fitting();
    boolean usersOwn = fits == null || USERS_KINDS.contains(fits.kind());
    return Curve.line(model, pen, values).shownIf(rank < rivalsShown || usersOwn);
  }

  /** The models other than the baseline, best first. */
  private static List<String> rivals(Result result) {
    return result.ranking().stream().filter(model -> !model.equals(result.baseline())).toList();
  }
}

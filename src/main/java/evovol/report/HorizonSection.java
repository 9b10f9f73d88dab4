package evovol.report;

import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Section;
import evovol.result.FitDiagnostics;
import evovol.result.RunOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The horizons that each adaptive HAR chose, through time. */
final class HorizonSection {
  private static final List<String> NAMES = List.of("short", "medium", "long");

  private HorizonSection() {}

  static Section of(RunOutput findings) {
    List<String> days = findings.forecasts().days();
    String rows = findings.result().target().frequency().noun() + "s";
    List<View> views = new ArrayList<>();
    for (String model : findings.result().ranking()) {
      FitDiagnostics fitting = findings.result().model(model).fitting();
      if (fitting != null && fitting.horizons() != null) {
        views.add(new View(model, rows + " averaged", series(days, fitting.horizons())));
      }
    }
    String title =
        "Horizons of " + (views.size() == 1 ? views.get(0).label() : "each adaptive HAR");
    String note = "They are chosen again at each refit. The usual HAR keeps 1, 5 and 22.";
    return new Section("Horizons").add(new Chart(title, note, Axis.ofDays(days), List.of(), views));
  }

  private static List<Curve> series(List<String> days, List<FitDiagnostics.Horizons> refits) {
    Map<String, List<Integer>> byFirstDay = new HashMap<>();
    refits.forEach(refit -> byFirstDay.put(refit.from(), refit.chosen()));
    double[][] lengths = new double[NAMES.size()][days.size()];
    List<Integer> chosen = List.of();
    for (int t = 0; t < days.size(); t++) {
      chosen = byFirstDay.getOrDefault(days.get(t), chosen);
      for (int k = 0; k < lengths.length; k++) {
        lengths[k][t] = k < chosen.size() ? chosen.get(k) : Double.NaN;
      }
    }
    Curve[] series = new Curve[NAMES.size()];
    Arrays.setAll(series, k -> Curve.steps(NAMES.get(k), k, lengths[k]));
    return List.of(series);
  }
}

package evovol.report;

import evovol.market.Scale;
import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.Plot;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Html;
import evovol.report.layout.Section;
import evovol.result.FitDiagnostics;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The forecasts against what happened, and each model's running gain on the baseline. */
final class ForecastSection {
  private static final int MOST_GAINS_SHOWN = 5;
  private static final Set<String> USERS_KINDS = Set.of("given", "formula", "saved");
  private static final Html HINT =
      Html.of(
          "<p class=\"note hint\">Click a name to show or hide it. Drag across a chart to zoom, and"
              + " double-click to go back.</p>\n");

  private final Result result;
  private final Forecasts forecasts;
  private final Axis days;

  /** The models other than the baseline, best first. */
  private final List<String> rivals;

  ForecastSection(RunOutput findings) {
    result = findings.result();
    forecasts = findings.forecasts();
    days = Axis.ofDays(forecasts.days());
    rivals = rivals(result);
  }

  Section section() {
    return rivals.isEmpty()
        ? Section.of("Past forecasts", HINT, paths())
        : Section.of("Past forecasts", HINT, paths(), gains());
  }

  private Chart paths() {
    List<Curve> series = new ArrayList<>();
    series.add(Curve.line("actual", Curve.GREY, forecasts.actual()));
    for (String model : Stream.concat(Stream.of(result.baseline()), rivals.stream()).toList()) {
      series.add(
          Curve.line(model, pen(result, model), forecasts.of(model))
              .shownIf(pen(result, model) < 2 || usersOwn(result, model)));
    }
    boolean positive =
        forecasts.scale() != Scale.LOG
            && Arrays.stream(forecasts.actual()).allMatch(value -> value > 0)
            && forecasts.byModel().values().stream()
                .flatMapToDouble(Arrays::stream)
                .allMatch(value -> value > 0);
    return new Chart(
        "Forecast and actual "
            + (forecasts.scale() == Scale.LOG ? "log variance" : result.target().scale()),
        "",
        new Plot(
            days,
            series,
            List.of(new View("", new AxisLabels(result).target(), List.of())),
            positive));
  }

  private Chart gains() {
    return new Chart(
        "Cumulative gain on " + result.baseline(),
        "The baseline's loss less the model's, summed. A steady climb is a lasting edge; one jump"
            + " is one lucky %s.".formatted(result.target().frequency().noun()),
        new Plot(
            days,
            List.of(),
            LossTables.trusted(result.rankingLoss()).stream().map(this::gains).toList(),
            false));
  }

  private View gains(DailyLoss loss) {
    double[] baseline = loss.of(forecasts, result.baseline());
    List<Curve> series = new ArrayList<>();
    series.add(
        Curve.line(result.baseline(), pen(result, result.baseline()), new double[baseline.length]));
    for (String model : rivals) {
      double[] own = loss.of(forecasts, model);
      double[] gain = new double[own.length];
      for (int t = 0; t < gain.length; t++) {
        gain[t] = (t == 0 ? 0 : gain[t - 1]) + (baseline[t] - own[t]);
      }
      series.add(rival(result, model, gain));
    }
    return new View(LossTables.daily(loss), LossTables.daily(loss) + " saved, summed", series);
  }

  /** A model's line in a chart against the baseline. Only the best few start shown. */
  static Curve rival(Result result, String model, double[] values) {
    int pen = pen(result, model);
    return Curve.line(model, pen, values)
        .shownIf(pen <= MOST_GAINS_SHOWN || usersOwn(result, model));
  }

  private static List<String> rivals(Result result) {
    return result.ranking().stream().filter(model -> !model.equals(result.baseline())).toList();
  }

  /** Forecasts and formulas that the user brought are what they came to see, however they rank. */
  private static boolean usersOwn(Result result, String model) {
    FitDiagnostics fits = result.model(model).fitting();
    return fits == null || USERS_KINDS.contains(fits.kind());
  }

  /** The best rival and the baseline get the two most distinct colours, in every chart. */
  private static int pen(Result result, String model) {
    int rank = rivals(result).indexOf(model);
    return rank < 0 ? 1 : rank == 0 ? 0 : rank + 1;
  }
}

package evovol.report;

import evovol.feature.FeatureDefinitions;
import evovol.model.Evolved.FrontPoint;
import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Details.Refit;
import evovol.result.Details.Run;
import evovol.result.FitDiagnostics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** How one model's search went: size against error, convergence, and input use through time. */
record SearchBlocks(String model, FitDiagnostics.Search search, List<Refit> refits) {
  private static final int MOST_PERIODS = 8;
  private static final int INPUTS_SHOWN = 14;

  SearchBlocks {
    refits = refits.stream().filter(refit -> !refit.runs().isEmpty()).toList();
  }

  void addTo(Section section, List<FrontPoint> front) {
    List<Chart> charts = new ArrayList<>();
    if (front.size() > 1) {
      charts.add(frontChart(front));
    }
    List<List<Double>> curves =
        refits.stream()
            .skip(Math.max(0, refits.size() - 1))
            .flatMap(last -> last.runs().stream().map(Run::convergence))
            .filter(curve -> curve.size() > 1)
            .toList();
    if (!curves.isEmpty()) {
      charts.add(convergence(curves));
    }
    section.add(Html.of("<div class=\"beside\">\n%s</div>\n", Html.join(charts.stream())));
    section.add(frontTable(model, front));
    if (!refits.isEmpty()) {
      section.add(inputUse().cutAt(INPUTS_SHOWN, "Use of the rarer inputs, for " + model));
    }
    addList(section, "The search always chose", 1);
    addList(section, "The search never chose", 0);
  }

  private void addList(Section section, String label, double share) {
    List<String> inputs =
        search.inputUse().entrySet().stream()
            .filter(use -> use.getValue() == share)
            .map(Map.Entry::getKey)
            .toList();
    if (!inputs.isEmpty()) {
      section.add(Html.of("<p class=\"note\">%s: %s.</p>\n", label, String.join(", ", inputs)));
    }
  }

  private static Chart frontChart(List<FrontPoint> front) {
    List<Curve> series = new ArrayList<>();
    series.add(
        Curve.steps("training", 0, front.stream().mapToDouble(FrontPoint::trainingRmse).toArray()));
    double[] heldOut = front.stream().mapToDouble(FrontPoint::heldOutRmse).toArray();
    if (Arrays.stream(heldOut).anyMatch(Double::isFinite)) {
      series.add(Curve.steps("held out", 1, heldOut));
    }
    return Chart.of(
        "Size against RMSE",
        "Each point is a formula of that run which beats every smaller one.",
        Axis.of("nodes", front.stream().mapToLong(FrontPoint::size)),
        "RMSE, in the target's unit",
        series);
  }

  static ReportTable frontTable(String model, List<FrontPoint> front) {
    ReportRows rows = new ReportRows();
    for (FrontPoint point : front) {
      rows.next()
          .count("Nodes", point.size())
          .add("Training RMSE", TableCell.digits(point.trainingRmse()))
          .add(
              "Held-out RMSE",
              TableCell.digits(point.heldOutRmse()).unless("no days were held out"))
          .add("Formula", TableCell.prose(FeatureDefinitions.tree(point.formula()).readable()));
    }
    return rows.table("The best formula of each size, for " + model, "", Look.FOLDED);
  }

  private Chart convergence(List<List<Double>> curves) {
    int generations = curves.stream().mapToInt(List::size).max().orElseThrow();
    double[][] ranked = new double[3][generations];
    for (int g = 0; g < generations; g++) {
      int generation = g;
      double[] losses =
          curves.stream()
              .mapToDouble(curve -> curve.get(Math.min(generation, curve.size() - 1)))
              .sorted()
              .toArray();
      ranked[0][g] = new Median().evaluate(losses);
      ranked[1][g] = losses[0];
      ranked[2][g] = losses[losses.length - 1];
    }
    return Chart.of(
        "Convergence",
        "The search's best loss, in the last refit. All refits together bred %s."
            .formatted(Figures.count(search.bred(), "formula")),
        Axis.of("generation", LongStream.rangeClosed(1, generations)),
        "loss on the training days",
        curves.size() == 1
            ? List.of(Curve.line("best formula", 0, ranked[0]))
            : List.of(
                Curve.line("median run", 0, ranked[0]),
                Curve.line("best", 2, ranked[1]),
                Curve.line("worst", 1, ranked[2])));
  }

  private ReportTable inputUse() {
    int count = Math.min(MOST_PERIODS, refits.size());
    List<Map.Entry<String, Double>> varying =
        search.inputUse().entrySet().stream()
            .filter(use -> use.getValue() > 0 && use.getValue() < 1)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .toList();
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, Double> use : varying) {
      rows.next().words("Input", use.getKey());
      rows.add("Overall", TableCell.percent(use.getValue(), 0).styled("strong"));
      for (int i = 0; i < count; i++) {
        List<Refit> period =
            refits.subList(i * refits.size() / count, (i + 1) * refits.size() / count);
        rows.add(period.get(0).from(), share(use.getKey(), period));
      }
    }
    return rows.table(
        "Input use through time, for " + model,
        "The share of the %s in which the search chose each input, by when each period starts."
            .formatted(Figures.count(search.runs(), "run")),
        Look.HEAT);
  }

  private static TableCell share(String input, List<Refit> period) {
    double share =
        period.stream()
            .flatMap(refit -> refit.runs().stream())
            .mapToInt(run -> run.inputs().contains(input) ? 1 : 0)
            .average()
            .orElseThrow();
    return TableCell.percent(share, 0).styled("shade better", share);
  }
}

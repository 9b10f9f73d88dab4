package evovol.report;

import evovol.report.layout.BarChart;
import evovol.report.layout.Figures;
import evovol.report.layout.Marks;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.report.layout.TextTable;
import evovol.result.MarketsSummary;
import evovol.score.DailyLoss;
import evovol.stats.TestResult;
import evovol.study.Cell;
import evovol.study.Spread;
import evovol.study.Study;
import evovol.study.StudyResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The page of a study, and its summary for a terminal. */
final class StudyPage {
  /** A terminal leaves a table of more rows to the files, and a page folds it. */
  private static final int MOST_ROWS = 30;

  private final Study study;
  private final DailyLoss ranking;
  private final StudyTables tables;
  private final List<PaperRow> rows;

  StudyPage(Study study) {
    this.study = study;
    this.ranking = study.rankedBy();
    this.tables = new StudyTables(study, ranking);
    this.rows = tables.mainRows();
  }

  Verdict verdict() {
    List<String> models = new ArrayList<>(PaperRow.models(rows));
    models.sort(Comparator.comparingLong(this::wins).reversed());
    String headline =
        models.isEmpty()
            ? "No market finished"
            : "%s has the lowest %s in %s of %s"
                .formatted(
                    leaders(models),
                    ranking.label(),
                    wins(models.get(0)),
                    Figures.count(rows.size(), "comparison"));
    List<String> sentences = new ArrayList<>();
    models.stream()
        .filter(m -> !against(m, rows).isEmpty())
        .map(this::record)
        .forEach(sentences::add);
    if (rows.size() > 1 && !sentences.isEmpty()) {
      sentences.add(
          "Each p allows for the models of its own comparison, but not for how many comparisons there are.");
    }
    if (ranking == DailyLoss.QLIKE) {
      sentences.add(Verdict.WHY_QLIKE);
    }
    return new Verdict(
        "A study of " + Figures.count(study.cells().size(), "run"),
        "over "
            + String.join(", ", study.swept().keySet())
            + tables.scope().map(scope -> " · " + scope).orElse(""),
        headline,
        sentences,
        List.of(),
        warnings().size());
  }

  /** Takes the models from the most wins down. */
  private String leaders(List<String> models) {
    List<String> level = models.stream().filter(m -> wins(m) == wins(models.get(0))).toList();
    return (level.size() > 1 ? "Each of " : "") + String.join(", ", level);
  }

  private long wins(String model) {
    return rows.stream().filter(row -> row.isBest(model)).count();
  }

  private String record(String model) {
    List<PaperRow> own = against(model, rows);
    List<PaperRow> significant = own.stream().filter(r -> r.p(model) < TestResult.LEVEL).toList();
    long better = significant.stream().filter(row -> row.ratio(model).mean() < 1).count();
    long leads = own.stream().filter(row -> row.ratio(model).mean() < 1).count();
    return "%s leads %s in %s of %s. At 5%% it is significantly better in %s, and worse in %s."
        .formatted(
            model, tables.baseline(), leads, own.size(), better, significant.size() - better);
  }

  private static List<PaperRow> against(String model, List<PaperRow> rows) {
    return rows.stream()
        .filter(row -> row.models().contains(model) && !row.baseline().equals(model))
        .toList();
  }

  List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    for (DailyLoss loss : LossTables.trusted(ranking)) {
      StudyTables own = new StudyTables(study, loss);
      Section section = new Section(loss.label());
      for (ReportTable table : own.ratios().values()) {
        section.add(table.cutAt(MOST_ROWS, table.title() + " (continued)"));
      }
      sections.add(section.add(gains(own.mainRows(), loss), own.tests()));
    }
    sections.add(new Section("Runs").add(cells()));
    sections.add(DataSection.of(warnings(), StudyResult.of(study).recipe()));
    return sections;
  }

  private BarChart gains(List<PaperRow> rows, DailyLoss loss) {
    String unit = "%s saved, in %% of the baseline's".formatted(loss.label());
    List<String> headings =
        study.sweepsSeeds()
            ? List.of("comparison", unit, "least", "most")
            : List.of("comparison", unit);
    List<BarChart.BarSet> views = new ArrayList<>();
    for (String model : PaperRow.models(rows)) {
      List<BarChart.Bar> bars =
          against(model, rows).stream()
              .filter(row -> Double.isFinite(row.ratio(model).mean()))
              .map(row -> bar(row, model))
              .toList();
      views.add(new BarChart.BarSet(model, unit, headings, bars));
    }
    views.sort(Comparator.comparingLong(view -> -wins(view.label())));
    String note =
        "To the right of zero, the model has the lower loss."
            + (study.sweepsSeeds() ? " A bar spans the seeds, and the dot is their mean." : "");
    return new BarChart("Gain in %s on %s".formatted(loss.label(), tables.baseline()), note, views);
  }

  private BarChart.Bar bar(PaperRow row, String model) {
    Spread ratio = row.ratio(model);
    StringBuilder name = new StringBuilder(row.key().market());
    row.key()
        .values()
        .forEach((key, value) -> name.append(", ").append(key).append(' ').append(value));
    return new BarChart.Bar(
        name.toString(),
        100 * (1 - ratio.mean()),
        Figures.percent(1 - ratio.mean(), 1),
        study.sweepsSeeds()
            ? new double[] {100 * (1 - ratio.most()), 100 * (1 - ratio.least())}
            : null);
  }

  private ReportTable cells() {
    ReportRows rows = new ReportRows();
    for (Cell cell : study.cells()) {
      cell.values().forEach(rows.next()::words);
      rows.add("Report", TableCell.words(cell.name()).linkedTo("cells/" + cell.name()));
    }
    String note = "It has the run's forecasts, formulas, fluctuation tests and backtests.";
    return rows.table("Each run's own report", note, Look.PLAIN);
  }

  /** Each warning once, behind the runs that have it. */
  private List<String> warnings() {
    MarketWarnings warnings = new MarketWarnings();
    for (Cell cell : study.cells()) {
      MarketsSummary pooled = cell.pooled();
      warnings.add(
          cell.name(),
          pooled != null
              ? pooled.allWarnings()
              : cell.markets().values().stream().flatMap(own -> own.warnings().stream()).toList());
    }
    return warnings.all();
  }

  String text() {
    Verdict verdict = verdict();
    String heading = verdict.subject() + " " + verdict.scope().replace(" ·", ":") + ".";
    StringBuilder text = new StringBuilder(TextTable.paragraph(heading));
    for (Map.Entry<String, ReportTable> named : tables.ratios().entrySet()) {
      ReportTable table = named.getValue();
      int length = table.rows().size();
      String pointer = "tables/%s.md has its %s rows.\n".formatted(named.getKey(), length);
      text.append(
          "\n%s:\n%s".formatted(table.title(), length > MOST_ROWS ? pointer : table.text()));
    }
    String legend =
        "Stars are for the test against the baseline: " + Marks.STARS + " " + Marks.DAGGER;
    if (study.sweepsSeeds()) {
      legend += " Figures are means over the seeds, with their range in brackets.";
    }
    text.append(TextTable.paragraph(Marks.ascii(legend))).append('\n');
    return text + TextTable.paragraph(verdict.headline() + ".") + verdict.text();
  }
}

package evovol.report;

import evovol.report.layout.Figures;
import evovol.report.layout.Marks;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.TableCell;
import evovol.report.layout.TableFormat;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.study.Spread;
import evovol.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The tables to paste into a paper, by one loss. A row is one comparison: a market, a value of each
 * swept key, and perhaps a period. A column is a model. An ordinary run is a study with no such
 * key.
 */
public final class StudyTables {
  private static final int PLACES = 3;

  private final Study study;
  private final DailyLoss loss;
  private final List<Study.Run> runs;
  private final List<String> markets;

  StudyTables(Study study, DailyLoss loss) {
    this.study = study;
    this.loss = loss;
    this.runs = study.runs();
    this.markets = runs.stream().map(Study.Run::market).distinct().toList();
  }

  /** The text of every table in every format, by the name of its file. */
  public static Map<String, String> of(Study study) {
    Map<String, String> files = new LinkedHashMap<>();
    for (DailyLoss loss : DailyLoss.values()) {
      for (Map.Entry<String, ReportTable> table : new StudyTables(study, loss).all().entrySet()) {
        String name = table.getKey();
        for (TableFormat format : TableFormat.values()) {
          files.put(name + "." + format.extension(), format.write(table.getValue(), name));
        }
      }
    }
    return files;
  }

  private Map<String, ReportTable> all() {
    Map<String, ReportTable> tables = ratios();
    tables.put(loss.figure() + "-tests", tests());
    tables.values().removeIf(ReportTable::blank);
    return tables;
  }

  /** The rows of the main table: each market's whole test. */
  List<PaperRow> mainRows() {
    return PaperRow.byMarket(study, loss, result -> Map.of());
  }

  /** The tables of ratios that have anything to show, by name. */
  Map<String, ReportTable> ratios() {
    Map<String, ReportTable> tables = new LinkedHashMap<>();
    add(tables, "", "", mainRows());
    add(tables, "-pooled", "", PaperRow.pooled(study, loss, false));
    add(tables, "-periods", "Period", PaperRow.byMarket(study, loss, Result::periods));
    add(tables, "-periods-pooled", "Period", PaperRow.pooled(study, loss, true));
    add(tables, "-proxies", "Proxy", PaperRow.byMarket(study, loss, Result::proxies));
    return tables;
  }

  /** Takes the heading of the rows' slices, or "" for a table of the whole test. */
  private void add(
      Map<String, ReportTable> tables, String suffix, String slice, List<PaperRow> rows) {
    if (rows.stream().allMatch(row -> !slice.isEmpty() && row.key().slice().isEmpty())) {
      return;
    }
    PaperRow.Key first = rows.get(0).key();
    boolean pooled = first.market().isEmpty();
    List<String> models = PaperRow.models(rows);
    String whole = slice.equals("Period") ? "whole test" : "target";
    ReportRows cells = new ReportRows();
    for (PaperRow row : rows) {
      PaperRow.Key key = row.key();
      labels(key.market(), key.values()).forEach(cells.next()::words);
      if (!slice.isEmpty()) {
        cells.words(slice, key.slice().isEmpty() ? whole : key.slice());
      }
      cells.count("N", row.forecasts());
      models.forEach(model -> cells.add(model, cell(row, model)));
    }
    List<String> by = new ArrayList<>(labels(first.market(), first.values()).keySet());
    by.replaceAll(heading -> heading.equals("Market") ? "market" : heading);
    if (!slice.isEmpty()) {
      by.add(slice.toLowerCase(Locale.ROOT));
    }
    String title =
        "Out-of-sample %s relative to %s%s%s"
            .formatted(loss.label(), baseline(), where(pooled), by(by));
    tables.put(loss.figure() + suffix, cells.table(title, note(rows, pooled), Look.PLAIN));
  }

  /** What a row starts with, by heading: its market, if there are several, and its swept values. */
  private Map<String, String> labels(String market, Map<String, String> values) {
    boolean namedByFile =
        study.swept().containsKey("data.file")
            && study.cells().stream().allMatch(cell -> cell.pooled() == null);
    Map<String, String> labels = new LinkedHashMap<>();
    if (!market.isEmpty() && markets.size() > 1 && !namedByFile) {
      labels.put("Market", market);
    }
    labels.putAll(values);
    return labels;
  }

  private TableCell cell(PaperRow row, String model) {
    if (!row.models().contains(model)) {
      return TableCell.EMPTY;
    }
    Spread ratio = row.ratio(model);
    TableCell cell = TableCell.decimals(ratio.mean(), PLACES).boldIf(row.isBest(model));
    return (study.sweepsSeeds() ? cell.ranging(ratio.least(), ratio.most(), PLACES) : cell)
        .holding("p", row.p(model))
        .starred(row.p(model))
        .inSet(row.inSet(model));
  }

  /** The further tests of each model against the baseline. Earlier releases stored none. */
  ReportTable tests() {
    ReportRows rows = new ReportRows();
    for (Study.Run run : runs) {
      for (String model : BaselineTests.rivals(run.result())) {
        labels(run.market(), run.cell().values()).forEach(rows.next()::words);
        BaselineTests.addTo(rows, run.result(), model, loss);
      }
    }
    String title = "Tests against %s in %s%s".formatted(baseline(), loss.label(), where(false));
    return rows.table(title, BaselineTests.note(loss), Look.FOLDED);
  }

  String baseline() {
    return shared(Result::baseline).orElse("each row's baseline");
  }

  private String where(boolean pooled) {
    return pooled ? ", over all markets" : markets.size() == 1 ? ", on " + markets.get(0) : "";
  }

  /** Such as ", by market, horizon and period". */
  private static String by(List<String> names) {
    int last = names.size() - 1;
    return last < 0
        ? ""
        : ", by "
            + (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " and ")
            + names.get(last);
  }

  private String note(List<PaperRow> rows, boolean pooled) {
    List<String> note = new ArrayList<>();
    note.add(
        "Each figure is a model's %s over that of %s%s, so below 1 is better. The best in a row is in bold."
            .formatted(
                loss.label(), baseline(), pooled ? ", as a geometric mean over the markets" : ""));
    scope().ifPresent(scope -> note.add("The target is " + scope + "."));
    if (runs.stream().anyMatch(run -> run.result().simulated())) {
      note.add("The data include simulated markets.");
    }
    List<String> failed =
        study.cells().stream()
            .flatMap(cell -> Stream.ofNullable(cell.pooled()))
            .flatMap(own -> own.failed().keySet().stream())
            .distinct()
            .toList();
    if (!failed.isEmpty()) {
      note.add("Left out where it could not be run: %s.".formatted(String.join(", ", failed)));
    }
    note.add("N counts the forecasts.");
    if (rows.stream()
        .anyMatch(row -> row.models().stream().anyMatch(m -> !Double.isNaN(row.p(m))))) {
      String test =
          pooled
              ? "one test across the markets, allowing for all the models tried"
              : PairSection.verdictsTest(runs.get(0).result());
      note.add(
          "Stars are for a difference from the baseline in either direction, by %s: %s"
              .formatted(test, Marks.STARS));
    }
    if (rows.stream().anyMatch(row -> row.inSet(row.baseline()) != null)) {
      boolean all = rows.stream().allMatch(row -> row.inSet(row.baseline()) != null);
      note.add(Marks.DAGGER + (all ? "" : " No set was formed for a row that has no member."));
    }
    if (study.sweepsSeeds()) {
      note.add(
          "Figures are means over %s, with their range in brackets where they differ. A model gets a star, or is left out of the set, only if every seed agrees."
              .formatted(Figures.count(study.seedGroups().get(0).size(), "seed")));
    }
    if (loss == DailyLoss.SQUARED && study.rankedBy() == DailyLoss.QLIKE) {
      note.add(LossTables.WHY_NOT_RMSE + " Use the table of QLIKE.");
    }
    if (runs.stream().anyMatch(run -> run.result().outdated())) {
      note.add(Verdict.OUTDATED);
    }
    return String.join(" ", note);
  }

  /** What was forecast, and when, as far as all the runs share it. */
  Optional<String> scope() {
    return shared(result -> AxisLabels.target(result.target()))
        .or(this::targetAtAnyHorizon)
        .map(target -> target + when());
  }

  /**
   * From the first test day of any run to the last. Undated days are row numbers, of any length.
   */
  private String when() {
    List<String> ends =
        runs.stream()
            .flatMap(run -> Stream.of(run.result().test().from(), run.result().test().to()))
            .filter(Objects::nonNull)
            .distinct()
            .sorted(
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
            .toList();
    return (ends.size() > 2 ? ", tested between %s and %s" : ", from %s to %s")
        .formatted(ends.get(0), ends.get(ends.size() - 1));
  }

  /** One row ahead, all kinds of target are the same, so those runs have no say. */
  private Optional<String> targetAtAnyHorizon() {
    return only(runs.stream()
            .map(run -> run.result().target())
            .filter(target -> target.horizon() > 1)
            .map(target -> AxisLabels.target(target, "h " + target.frequency().noun() + "s")))
        .filter(unused -> shared(result -> AxisLabels.quantity(result.target())).isPresent())
        .map(target -> target + " (h is the horizon)");
  }

  private Optional<String> shared(Function<Result, String> fact) {
    return only(runs.stream().map(Study.Run::result).map(fact));
  }

  private static Optional<String> only(Stream<String> facts) {
    List<String> distinct = facts.distinct().toList();
    return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
  }
}

package evovol.report;

import static evovol.report.layout.TextTable.figure;

import evovol.model.Evolved;
import evovol.report.layout.Marks;
import evovol.report.layout.ReportTable;
import evovol.report.layout.TextTable;
import evovol.result.FitDiagnostics;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.study.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A result in a few lines: the ranking, whether the lead could be chance, the latest formulas. */
public final class TerminalSummary {
  private static final int INPUTS_SHOWN = 5;
  private static final int LINES_SHOWN = 3;

  private TerminalSummary() {}

  public static String of(Result result) {
    Verdict verdict = MarketVerdict.of(result, Optional.empty());
    StringBuilder text = new StringBuilder(heading(verdict.subject(), result));
    text.append(RankingSection.text(result)).append('\n').append(verdict.text());
    text.append(RiskSection.text(ModelBacktest.of(result)));
    for (ReportTable table : LossTables.FOR_TERMINAL.slices(result)) {
      text.append(
          table.blank() ? "" : titled(table) + TextTable.paragraph(Marks.ascii(table.note())));
    }
    result.models().forEach((name, model) -> text.append(formula(name, model)));
    return text.toString();
  }

  public static String of(MarketsSummary pooled) {
    int finished = pooled.markets().size();
    List<ReportTable> standings = LossTables.FOR_TERMINAL.standings(pooled);
    return "%s of %s markets finished.\n\n".formatted(finished, finished + pooled.failed().size())
        + standings.get(0).text()
        + TextTable.paragraph(standings.get(0).note())
        + "\n"
        + new PooledPage(pooled).verdict().text()
        + RiskSection.text(RiskSection.standings(pooled))
        + standings.stream().skip(1).map(TerminalSummary::titled).collect(Collectors.joining());
  }

  /** The table of one market's backtests, or of the standings over many. */
  public static String of(RiskResult result) {
    return RiskVerdict.of(result).text()
        + (result.standings() == null
            ? RiskSection.text(ModelBacktest.of(result))
            : RiskSection.text(RiskSection.standings(result.standings(), result.frequency())));
  }

  public static String of(Study study) {
    return new StudyPage(study).text();
  }

  private static String titled(ReportTable table) {
    return "\n%s:\n%s".formatted(table.title(), table.text());
  }

  private static String heading(String subject, Result result) {
    return "%s: %s, on %s from %s to %s\n\n"
        .formatted(
            subject,
            AxisLabels.target(result.target()),
            result.target().frequency().count(result.test().days()),
            result.test().from(),
            result.test().to());
  }

  static String legend(FitDiagnostics.Formula formula) {
    return Evolved.legend(formula.readable()).map(TextTable::indented).orElse("");
  }

  private static String formula(String name, Result.Model model) {
    FitDiagnostics fitting = model.fitting();
    if (fitting == null
        || fitting.formulas() == null
        || fitting.formulas().isEmpty()
        || fitting.search() == null
        || fitting.search().bred() == 0) {
      return "";
    }
    int runs = fitting.formulas().size();
    String which =
        runs == 1 ? "" : " (the best of %s runs, whose forecasts are averaged)".formatted(runs);
    FitDiagnostics.Formula best = fitting.formulas().get(0);
    StringBuilder lines =
        new StringBuilder(
            "\nLatest formula of %s%s, of %s nodes in all:\n"
                .formatted(name, which, best.totalNodes()));
    lines.append(
        FormulaSection.isWhole(best)
            ? TextTable.indented(best.readable())
            : abridged(best.readable()));
    FormulaSection.definitions(best)
        .forEach(
            (input, definition) ->
                lines.append(TextTable.indented(input + " = " + definition.readable())));
    String text = lines + legend(best);
    FitDiagnostics.Search search = fitting.search();
    if (search.runs() == 1 || search.inputUse().values().stream().distinct().count() < 2) {
      return text;
    }
    String most =
        search.inputUse().entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(INPUTS_SHOWN)
            .map(use -> use.getKey() + " " + figure("%.0f%%", 100 * use.getValue()))
            .collect(Collectors.joining(", "));
    return text + "Inputs most used in its %s formulas: %s.\n".formatted(search.runs(), most);
  }

  /** A long formula ends with its evolved terms, so the middle is what goes. */
  private static String abridged(String formula) {
    List<String> lines = TextTable.indented(formula).lines().toList();
    if (lines.size() <= LINES_SHOWN + 1) {
      return TextTable.indented(formula);
    }
    return "%s\n    ... (report.html has the %s lines between) ...\n%s\n"
        .formatted(
            lines.get(0),
            lines.size() - LINES_SHOWN,
            String.join("\n", lines.subList(lines.size() - LINES_SHOWN + 1, lines.size())));
  }
}

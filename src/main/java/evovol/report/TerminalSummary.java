package evovol.report;

import static evovol.report.layout.TextTable.figure;

import evovol.market.Frequency;
import evovol.model.Evolved;
import evovol.report.layout.TextTable;
import evovol.result.FitDiagnostics;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.Ratio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A result in a few lines: the ranking, whether the lead could be chance, the latest formulas. */
public final class TerminalSummary {
  private static final int INPUTS_SHOWN = 5;
  private static final int LINES_SHOWN = 3;
  private static final int WIDTH = 100;

  private TerminalSummary() {}

  public static String of(Result result) {
    StringBuilder text = new StringBuilder(heading(result)).append("\n\n").append(ranking(result));
    text.append(verdict(VerdictText.of(result)));
    text.append(RiskText.of(RiskVerdict.rows(result)));
    Frequency rows = result.target().frequency();
    result.periods().forEach((name, slice) -> text.append(slice(name, slice, rows)));
    result.proxies().forEach((name, slice) -> text.append(slice("Against " + name, slice, rows)));
    result.models().forEach((name, model) -> text.append(formula(name, model)));
    return text.toString();
  }

  public static String of(MarketsSummary pooled) {
    int all = pooled.markets().size() + pooled.failed().size();
    StringBuilder text =
        new StringBuilder(
            "%s of %s markets finished. Ratios are geometric means of the loss over that of %s,\nand p is from one test of that difference across all markets.\n\n"
                .formatted(pooled.markets().size(), all, pooled.baseline()));
    text.append(standings(pooled, pooled.models())).append(verdict(VerdictText.of(pooled)));
    RiskVerdict.of(pooled)
        .ifPresent(
            verdict ->
                text.append('\n')
                    .append(TextTable.paragraph(verdict))
                    .append('\n')
                    .append(RiskText.of(RiskVerdict.standings(pooled), pooled.frequency())));
    pooled
        .periods()
        .forEach(
            (name, models) ->
                text.append('\n').append(name).append(":\n").append(standings(pooled, models)));
    return text.toString();
  }

  /** Such as "volatility, 1 day ahead". */
  public static String target(Result.Target target) {
    String scale = target.scale().equals("log") ? "log variance" : target.scale();
    String column =
        target.column() == null || target.column().equals("rv") ? "" : " of " + target.column();
    String rows = target.frequency().count(target.horizon());
    return Boolean.TRUE.equals(target.mean()) && target.horizon() > 1
        ? "%s%s, mean of the next %s".formatted(scale, column, rows)
        : "%s%s, %s ahead".formatted(scale, column, rows);
  }

  /** Text broken at spaces into indented lines. */
  public static String wrapped(String text) {
    StringBuilder lines = new StringBuilder(" ");
    int start = 0;
    for (String word : text.split(" ", -1)) {
      if (lines.length() - start + word.length() >= WIDTH) {
        start = lines.append('\n').length();
        lines.append("   ");
      }
      lines.append(' ').append(word);
    }
    return lines.append('\n').toString();
  }

  private static String heading(Result result) {
    boolean simulated = result.data() != null && result.data().simulated();
    return "%s%s: %s, on %s from %s to %s"
        .formatted(
            result.inputs().get(0).name(),
            simulated ? " (simulated)" : "",
            target(result.target()),
            result.target().frequency().count(result.test().days()),
            result.test().from(),
            result.test().to());
  }

  private static String ranking(Result result) {
    String against = "vs " + result.baseline();
    TextTable table =
        new TextTable("model", "RMSE", against, "QLIKE", against, "MAE", "MAPE", "R2", "MCS");
    ConfidenceSet set = result.confidenceSet(result.rankingLoss());
    for (String name : result.ranking()) {
      Loss loss = result.model(name).score().loss();
      Ratio ratio = result.model(name).score().ratio();
      table.row(
          name,
          figure("%.5g", loss.rmse()),
          figure("%.3f", ratio.rmse()),
          figure("%.4g", loss.qlike()),
          figure("%.3f", ratio.qlike()),
          figure("%.5g", loss.mae()),
          figure("%.1f%%", 100 * loss.mape()),
          figure("%.3f", loss.r2()),
          set.members().contains(name) ? "in" : "out");
    }
    return table
        + "Ranked by %s. MCS: the 90%% model confidence set on that loss.\n"
            .formatted(result.rankingLoss().label());
  }

  private static String verdict(VerdictText verdict) {
    return verdict.sentences().stream()
        .map(TextTable::paragraph)
        .collect(Collectors.joining("", "\n", ""));
  }

  private static String slice(String name, Result.Slice slice, Frequency rows) {
    TextTable table = new TextTable("model", "RMSE", "ratio", "QLIKE", "ratio");
    slice
        .models()
        .forEach(
            (model, losses) ->
                table.row(
                    model,
                    figure("%.5g", losses.loss().rmse()),
                    figure("%.3f", losses.ratio().rmse()),
                    figure("%.4g", losses.loss().qlike()),
                    figure("%.3f", losses.ratio().qlike())));
    return "\n%s, %s:\n%s".formatted(name, rows.count(slice.span().days()), table);
  }

  static String legend(FitDiagnostics.Formula formula) {
    return Evolved.legend(formula.readable()).map(TerminalSummary::wrapped).orElse("");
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
    lines.append(FormulaLines.isWhole(best) ? wrapped(best.readable()) : abridged(best.readable()));
    FormulaLines.definitions(best)
        .forEach(
            (input, definition) -> lines.append(wrapped(input + " = " + definition.readable())));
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
    List<String> lines = wrapped(formula).lines().toList();
    if (lines.size() <= LINES_SHOWN + 1) {
      return wrapped(formula);
    }
    return "%s\n    ... (report.html has the %s lines between) ...\n%s\n"
        .formatted(
            lines.get(0),
            lines.size() - LINES_SHOWN,
            String.join("\n", lines.subList(lines.size() - LINES_SHOWN + 1, lines.size())));
  }

  private static String standings(
      MarketsSummary pooled, Map<String, MarketsSummary.Standing> models) {
    TextTable table =
        new TextTable(
            "model", "RMSE ratio", "p", "wins", "in MCS", "QLIKE ratio", "p", "wins", "in MCS");
    for (String model : pooled.ranking(models)) {
      MarketsSummary.Standing standing = Objects.requireNonNull(models.get(model));
      List<String> row = new ArrayList<>(List.of(model));
      for (DailyLoss loss : DailyLoss.values()) {
        row.add(figure("%.3f", standing.ratio().on(loss)));
        row.add(figure("%.3f", standing.p(loss)));
        row.add("" + standing.wins().on(loss));
        row.add(standing.confidenceSet() == null ? "-" : "" + standing.confidenceSet().on(loss));
      }
      table.row(row.toArray(String[]::new));
    }
    return table.toString();
  }
}

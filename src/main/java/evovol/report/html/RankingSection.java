package evovol.report.html;

import evovol.report.Lead;
import evovol.report.html.ReportTable.Look;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.Scorecard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The losses: overall with the confidence sets, then by period and against other proxies. */
final class RankingSection {
  private final Result result;

  RankingSection(Result result) {
    this.result = result;
  }

  Section section() {
    List<Block> blocks = new ArrayList<>(List.of(ranking(), otherLosses()));
    if (!result.periods().isEmpty()) {
      blocks.add(slices("Losses by period", "Period", result.periods()));
    }
    if (!result.proxies().isEmpty()) {
      blocks.add(slices("Losses against other proxies", "Proxy", result.proxies()));
    }
    return new Section("Ranking", blocks);
  }

  private ReportTable ranking() {
    String against = "vs " + result.baseline();
    return new ReportTable(
        "Models from the lowest RMSE up",
        List.of("Model", "RMSE", against, "p", "In set (p)", "QLIKE", against, "p", "In set (p)"),
        result.ranking().stream().map(this::rank).toList(),
        ("Lower is better. p is from the corrected Diebold-Mariano test against %s; a gap is"
                + " significant below 0.05. A model is in the 90%% confidence set when it"
                + " cannot be told from the best.")
            .formatted(result.baseline()),
        Look.PAIRED);
  }

  private List<TableCell> rank(String model) {
    Scorecard.Model score = result.model(model).score();
    List<TableCell> row = new ArrayList<>(List.of(TableCell.words(model)));
    for (DailyLoss loss : DailyLoss.values()) {
      boolean squared = loss == DailyLoss.SQUARED;
      row.add(
          TableCell.digits(squared ? score.loss().rmse() : score.loss().qlike())
              .styled("group")
              .unless(score.loss().reason()));
      if (model.equals(result.baseline())) {
        row.addAll(List.of(TableCell.figure("baseline").styled("quiet"), TableCell.EMPTY));
      } else {
        row.add(TableCell.bar(squared ? score.ratio().rmse() : score.ratio().qlike()));
        row.add(TableCell.probability(Lead.of(result, model, result.baseline(), loss).p()));
      }
      row.add(membership(result.confidenceSet(loss), model));
    }
    return row;
  }

  private static TableCell membership(ConfidenceSet set, String model) {
    double p = set.p().getOrDefault(model, Double.NaN);
    boolean member = set.members().contains(model);
    if (Double.isNaN(p)) {
      return TableCell.figure(member ? "yes" : Figures.UNDEFINED).tip(set.reason());
    }
    return TableCell.figure((member ? "yes (" : "no (") + Figures.probability(p) + ")")
        .styled(member ? "member" : "quiet");
  }

  private ReportTable otherLosses() {
    return new ReportTable(
        "Other losses",
        List.of("Model", "MSE", "MAE", "MAPE", "Theil", "LL", "LINEX", "R²"),
        result.ranking().stream().map(this::otherLosses).toList(),
        "The actual value is a noisy proxy, so MAE and MAPE can favour the worse forecast.",
        Look.FOLDED);
  }

  private List<TableCell> otherLosses(String model) {
    Loss loss = result.model(model).score().loss();
    return List.of(
            TableCell.words(model),
            TableCell.digits(loss.mse()),
            TableCell.digits(loss.mae()),
            TableCell.figure(Figures.percent(loss.mape(), 2)),
            TableCell.digits(loss.theil()),
            TableCell.digits(loss.ll()),
            TableCell.digits(loss.linex()),
            TableCell.figure(Figures.decimals(loss.r2(), 3)))
        .stream()
        .map(cell -> cell.unless(loss.reason()))
        .toList();
  }

  private ReportTable slices(String title, String kind, Map<String, Result.Slice> slices) {
    List<List<TableCell>> rows = new ArrayList<>();
    slices.forEach(
        (name, slice) -> {
          for (String model : result.ranking()) {
            Result.Losses losses = Objects.requireNonNull(slice.models().get(model));
            rows.add(
                List.of(
                    TableCell.words(name),
                    TableCell.words(model),
                    TableCell.count(slice.span().days()),
                    TableCell.digits(losses.loss().rmse()).unless(losses.loss().reason()),
                    TableCell.bar(losses.ratio().rmse()),
                    TableCell.digits(losses.loss().qlike()).unless(losses.loss().reason()),
                    TableCell.bar(losses.ratio().qlike())));
          }
        });
    String against = "vs " + result.baseline();
    return new ReportTable(
        title,
        List.of(kind, "Model", "Days", "RMSE", against, "QLIKE", against),
        rows,
        "",
        Look.FOLDED);
  }
}
